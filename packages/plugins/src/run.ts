import { type Plugin, runNodeJs } from "@bufbuild/protoplugin";

/** Serves protoc or buf, and explains itself to a person who runs it by hand. */
export function runPlugin(plugin: Plugin, summary: string): void {
  const [first] = process.argv.slice(2);
  if (first !== "--help" && first !== "-h" && !(first === undefined && process.stdin.isTTY)) {
    runNodeJs(plugin);
    return;
  }
  const short = plugin.name.replace("protoc-gen-", "");
  process.stdout.write(`${summary}

Usage with protoc:
  protoc --plugin=node_modules/.bin/${plugin.name} --${short}_out=gen FILE.proto

Usage with buf, in buf.gen.yaml:
  version: v2
  plugins:
    - local: node_modules/.bin/${plugin.name}
      out: gen

Options:
  -h, --help     Show this help.
  -v, --version  Show the version.
`);
}
