export { writeBigQuery } from "./bigquery.js";
export { catalogue as warehouseCatalogue } from "./catalogue.js";
export { writeParquet } from "./parquet/schema.js";
export { writeSnowflake } from "./snowflake.js";
