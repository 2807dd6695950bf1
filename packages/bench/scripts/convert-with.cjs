const [name, path] = process.argv.slice(2);
const peer = require(`../peers/node_modules/${name}`);
const text = require("node:fs").readFileSync(path, "utf8");

console.log(peer.convert ? JSON.stringify(peer.convert(JSON.parse(text))) : peer(text));
