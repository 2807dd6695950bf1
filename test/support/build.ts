import { execSync } from "node:child_process";

/** The tests of the binaries run what a user would install. */
export default function build() {
  execSync("npm run --silent build", { stdio: "inherit" });
}
