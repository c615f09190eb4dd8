// Trunkline's records in Avro's single-object encoding: C3 01, the schema's fingerprint, then the record.
import { readdirSync, readFileSync } from "node:fs";
import avro from "avsc";

const FROZEN = new URL("../../schemas/src/main/resources/dev/trunkline/schemas/frozen/", import.meta.url);
const CURRENT = new URL("../../schemas/src/main/avro/", import.meta.url);
const NAMESPACE = "dev.trunkline.schemas.avro.";
const HEADER_BYTES = 10;
const CRC_64_AVRO = 0xc15d213aa4d7a795n;

/** @type {Map<string, avro.Type>} */
const typeByHeader = new Map();
/** @type {Map<string, avro.Type>} */
const firstByName = new Map();

const frozen = readdirSync(FROZEN).map((_, index) => readJson(new URL(`${index + 1}.avsc`, FROZEN)));
const current = inOrderOfUse(readdirSync(CURRENT).map((file) => readJson(new URL(file, CURRENT))));
for (const schemas of [...frozen, current]) {
  /** @type {Record<string, avro.Type>} */
  const registry = {};
  for (const schema of schemas) {
    const type = avro.Type.forSchema(schema, { registry });
    typeByHeader.set(headerOf(type).toString("hex"), type);
    firstByName.set(schema.name, firstByName.get(schema.name) ?? type);
  }
}

/** @param {URL} file */
function readJson(file) {
  return JSON.parse(readFileSync(file, "utf8"));
}

/**
 * Avro needs each type after those that it uses. A frozen version has that order already.
 * @param {avro.schema.RecordType[]} schemas
 * @returns {avro.schema.RecordType[]}
 */
function inOrderOfUse(schemas) {
  /** @type {Set<avro.schema.RecordType>} */
  const ordered = new Set();
  /** @param {avro.schema.RecordType} schema */
  const add = (schema) => {
    const used = JSON.stringify(schema.fields?.map((field) => field.type) ?? []);
    schemas.filter((other) => !ordered.has(other) && used.includes(`"${other.name}"`)).forEach(add);
    ordered.add(schema);
  };
  schemas.forEach(add);
  return [...ordered];
}

/**
 * @param {avro.Type} type
 * @returns {Buffer}
 */
function headerOf(type) {
  let crc = CRC_64_AVRO;
  for (const byte of Buffer.from(JSON.stringify(type.schema()))) {
    crc ^= BigInt(byte);
    for (let bit = 0; bit < 8; bit++) {
      crc = (crc >> 1n) ^ (CRC_64_AVRO & -(crc & 1n));
    }
  }
  const header = Buffer.alloc(HEADER_BYTES);
  header.writeUInt16BE(0xc301);
  header.writeBigUInt64LE(crc, 2);
  return header;
}

/**
 * Marks which record a value is, where a field may hold one of several.
 * @param {string} name such as "Submit"
 * @param {object} value
 * @returns {object}
 */
export function branch(name, value) {
  return { [NAMESPACE + name]: value };
}

/**
 * Writes the first version of the type, which needs no header. Fields that the value leaves out get their defaults.
 * @param {string} name such as "Request"
 * @param {object} value
 * @returns {Buffer}
 */
export function encode(name, value) {
  const type = firstByName.get(name);
  if (!type) {
    throw new Error(`there is no record type ${name}`);
  }
  return Buffer.concat([headerOf(type), type.toBuffer(value)]);
}

/**
 * @param {Buffer} bytes
 * @returns {unknown} the record, with the fields of the schema that it was written with
 */
export function decode(bytes) {
  const type = typeByHeader.get(bytes.subarray(0, HEADER_BYTES).toString("hex"));
  if (!type) {
    throw new Error("the record has an unknown schema; copy the schemas of a newer Trunkline");
  }
  return type.fromBuffer(bytes.subarray(HEADER_BYTES));
}
