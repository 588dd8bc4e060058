// The files in data/. Each is made up, from a random stream of its own.
import { createRandom, type Random } from "../problem/random.js";
import { graphFiles, networkFiles } from "./graphs.js";
import { countsTable, householdsTable, patientsTable, votesTable } from "./jobs.js";
import { matrixFiles, problemFile } from "./matrices.js";
import { coverModel, planModel } from "./models.js";
import { farmFiles, surveyTable } from "./survey.js";

/** The text of each file, by its name. */
export function exampleFiles(): Map<string, string> {
  const stream = (name: string): Random => createRandom("examples", name);
  return new Map(
    Object.entries({
      ...matrixFiles(stream("matrix")),
      "problem.json": problemFile(stream("problem")),
      "cover.lp": coverModel(stream("cover")),
      "plan.mps": planModel(stream("plan")),
      "survey.csv": surveyTable(stream("survey")),
      "counts.csv": countsTable(stream("counts")),
      "votes.csv": votesTable(stream("votes")),
      "households.csv": householdsTable(stream("households")),
      "patients.csv": patientsTable(stream("patients")),
      ...farmFiles(stream("farms")),
      ...graphFiles(stream("graph")),
      ...networkFiles(stream("network")),
    }),
  );
}
