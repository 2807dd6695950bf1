export { catalogue as dialectsCatalogue, type Lose } from "./catalogue.js";
export { type Reshaped, reshapeModel } from "./providers/reshape.js";
export { linkDefinitions, rewriteFiles, rewriteSchema } from "./rewrite/translate.js";
