// The quickest plain way to parse each line: readline would be slower.
module.exports = async function parseLines(path, take) {
  let rest = "";
  for await (const chunk of require("node:fs").createReadStream(path, "utf8")) {
    const lines = (rest + chunk).split("\n");
    rest = lines.pop();
    await take(lines.map((line) => JSON.parse(line)));
  }
};

if (require.main === module) module.exports(process.argv[2], () => undefined);
