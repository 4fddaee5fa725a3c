// Uses the generated TypeScript client. Its arguments are the service's address and a table of molecules.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { CollectionsApi, Configuration, JobsApi, SearchApi, SimilarityApi } from "../target/clients/typescript";

async function main(url: string, table: string): Promise<void> {
  const configuration = new Configuration({ basePath: url });
  const jobs = new JobsApi(configuration);
  const name = "from-typescript";
  const compareRequest = { method: "wasserstein", a: { points: [[0, 0]] }, b: { points: [[3, 4]] } };
  const searchRequest = { method: "wl-subtree", query: { smiles: "OC(=O)c1ccccc1OC(C)=O" } };
  const file = new File([readFileSync(table, "utf8")], "drugs.csv");

  assert.equal((await new SimilarityApi(configuration).compare({ compareRequest })).value, 5);
  assert.equal((await new CollectionsApi(configuration).importFile({ name, file })).size, 6);
  assert.equal((await new SearchApi(configuration).search({ name, searchRequest })).hits?.[0].id, "aspirin");
  const { id } = await jobs.submitJob({ jobRequest: { compare: compareRequest } });
  while (!(await jobs.getJob({ id })).finishedAt) {
    await setTimeout(50);
  }
  assert.equal((await jobs.getJobResult({ id })).value, 5);
}

void main(process.argv[2], process.argv[3]);
