version: "2"
linters:
  default: standard
  enable: [copyloopvar, errorlint, lll, misspell, modernize, unconvert, unparam]
  settings:
    lll: {line-length: 120, tab-width: 4}
  exclusions:
    rules:
      - {path: _test\.go, linters: [lll]}
    presets: [std-error-handling]
    paths: [node_modules]
formatters:
  enable: [gofmt]
