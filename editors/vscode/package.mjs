// Writes gaplsp.vsix: the bundled extension, with a server built for this machine.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import vsce from "@vscode/vsce";
import esbuild from "esbuild";

const repository = path.resolve("../..");
const { version } = JSON.parse(fs.readFileSync("package.json", "utf8"));

function go(...args) {
  const env = { ...process.env, CGO_ENABLED: "0" };
  return execFileSync("go", args, { cwd: repository, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

/** Returns the licence files of the given packages' folders as one text. */
function licences(folders) {
  return [...new Set(folders)]
    .flatMap((folder) =>
      fs
        .readdirSync(folder)
        .filter((name) => /^licen[cs]e/i.test(name))
        .map((name) => `== ${path.basename(folder)}\n\n${fs.readFileSync(path.join(folder, name), "utf8")}`),
    )
    .join("\n");
}

fs.rmSync("dist", { recursive: true, force: true });
const { metafile } = await esbuild.build({
  entryPoints: ["src/extension.ts"],
  outfile: "dist/extension.js",
  bundle: true,
  minify: true,
  metafile: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
});
go("build", "-trimpath", `-ldflags=-s -w -X main.version=${version}`, "-o", path.resolve("dist") + path.sep, "./cmd/gaplsp");

const goModules = go("list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Dir}}{{end}}{{end}}", "./cmd/gaplsp").split("\n");
const npmPackages = Object.keys(metafile.inputs).map((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0]);
fs.copyFileSync(path.join(repository, "LICENSE"), "dist/LICENSE");
fs.writeFileSync("dist/THIRD-PARTY-LICENSES", licences([go("env", "GOROOT").trim(), ...goModules, ...npmPackages].filter(Boolean)));

await vsce.createVSIX({
  packagePath: "gaplsp.vsix",
  target: `${process.platform}-${process.arch === "arm" ? "armhf" : process.arch}`,
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});
