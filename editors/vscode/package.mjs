// Packages the extension with its server.
//
//     node package.mjs              gaplsp.vsix, for this machine
//     node package.mjs all          gaplsp-PLATFORM.vsix, for each platform
//     node package.mjs PLATFORM...  the same, for those named
import { execFileSync } from "node:child_process";
import console from "node:console";
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import vsce from "@vscode/vsce";
import esbuild from "esbuild";

/** VS Code's platforms, and Go's names for them. Without cgo, Alpine needs no build of its own. */
const platforms = {
  "win32-x64": ["windows", "amd64"],
  "win32-arm64": ["windows", "arm64"],
  "darwin-x64": ["darwin", "amd64"],
  "darwin-arm64": ["darwin", "arm64"],
  "linux-x64": ["linux", "amd64"],
  "linux-arm64": ["linux", "arm64"],
  "linux-armhf": ["linux", "arm"],
  "alpine-x64": ["linux", "amd64"],
  "alpine-arm64": ["linux", "arm64"],
};

const repository = path.resolve("../..");
const { version } = JSON.parse(fs.readFileSync("package.json", "utf8"));

function go(platform, ...args) {
  const [GOOS, GOARCH] = platforms[platform];
  const env = { ...process.env, CGO_ENABLED: "0", GOOS, GOARCH };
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

/** Writes dist/extension.js, and returns the folders of the packages that went into it. */
async function bundle() {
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
  return Object.keys(metafile.inputs).map((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0]);
}

async function pack(platform, packagePath) {
  fs.rmSync("dist", { recursive: true, force: true });
  const npmPackages = await bundle();
  go(platform, "build", "-trimpath", `-ldflags=-s -w -X main.version=${version}`, "-o", path.resolve("dist") + path.sep, "./cmd/gaplsp");
  const goModules = go(platform, "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Dir}}{{end}}{{end}}", "./cmd/gaplsp").split("\n");
  const goItself = go(platform, "env", "GOROOT").trim();
  fs.copyFileSync(path.join(repository, "LICENSE"), "dist/LICENSE");
  fs.writeFileSync("dist/THIRD-PARTY-LICENSES", licences([goItself, ...goModules, ...npmPackages].filter(Boolean)));
  await vsce.createVSIX({ packagePath, target: platform, dependencies: false, allowMissingRepository: true, skipLicense: true });
}

const named = process.argv.slice(2).flatMap((name) => (name === "all" ? Object.keys(platforms) : name));
const here = `${process.platform}-${process.arch === "arm" ? "armhf" : process.arch}`;
const wanted = named.length > 0 ? named : [here];
const unknown = wanted.find((name) => !Object.hasOwn(platforms, name));
if (unknown !== undefined) {
  console.error(`${unknown} is not one of VS Code's platforms: ${Object.keys(platforms).join(", ")}.`);
  process.exit(2);
}
for (const platform of wanted) {
  await pack(platform, named.length > 0 ? `gaplsp-${platform}.vsix` : "gaplsp.vsix");
}
