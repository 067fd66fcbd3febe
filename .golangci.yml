version: "2"
linters:
  default: standard
  enable: [copyloopvar, errorlint, misspell, modernize, unconvert, unparam]
  exclusions:
    presets: [std-error-handling]
    paths: [node_modules]
formatters:
  enable: [gofmt]
