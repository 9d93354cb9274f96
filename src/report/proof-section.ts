import type { Problem } from "../simulator/problem.js";
import type { ProofDiagram, RatioProof } from "../tools/prove/proof.js";
import { recordOfProof } from "../tools/prove/proof.js";
import type { Report } from "./document.js";
import { sketchOfDiagram } from "./proof-diagram.js";
import { explanationOf, PROOF_COLUMNS, spellSome } from "./proof-text.js";
import { addRun } from "./runs-section.js";

async function addDiagram(
  report: Report,
  name: string,
  proof: RatioProof,
  diagram: ProofDiagram,
): Promise<void> {
  const { fraction, objective, certificate } = proof;
  const byWeights = certificate?.kind === "weights";
  const other = byWeights ? "weight" : "OPT";
  const [top, bottom] = objective === "min" ? ["ALG", other] : [other, "ALG"];
  report.heading("The automaton");
  report.note(
    `A node is a state of the policy${byWeights ? "" : " with one of the offline side"}, and an edge is one step. Node 0 is the start.` +
      (fraction === "inf"
        ? ""
        : ` On every edge, the potential falls by at least ${top} − ${fraction}·${bottom}.`) +
      (diagram.edges.some(({ isWorst }) => isWorst) ? " The worst cycle is red." : ""),
  );
  report.sketch(`automaton ${name}`, {
    caption: "The nodes with their potentials",
    sketch: sketchOfDiagram(diagram),
  });
  await report.table(
    `potentials ${name}`,
    diagram.nodes.map((node, index) => ({ node: index, ...node })),
    [
      { head: "node", align: "right", cell: (row) => String(row.node) },
      { head: "policy", cell: (row) => row.online },
      { head: "offline", cell: (row) => row.offline },
      { head: "potential", align: "right", cell: (row) => row.potential },
    ],
  );
  await report.table(`edges ${name}`, diagram.edges, [
    { head: "from", align: "right", cell: (row) => String(row.from) },
    { head: "to", align: "right", cell: (row) => String(row.to) },
    { head: "requests", cell: (row) => (row.requests.length === 0 ? "none" : spellSome(row.requests)) },
    { head: top, align: "right", cell: (row) => row.top },
    { head: bottom, align: "right", cell: (row) => row.bottom },
    { head: "worst cycle", cell: (row) => (row.isWorst ? "yes" : undefined) },
  ]);
}

/** A ratio on inputs of any length, with its worst input as a run, and its graph where that is small. */
export async function addRatioProof(
  report: Report,
  proof: RatioProof,
  problems: readonly Problem[],
): Promise<void> {
  const { problem, policy, run, diagram, certificate } = proof;
  const [name, record] = [policy ?? "the best policy", recordOfProof(proof)];
  report.section(`The ratio of ${name} for ${problem}`);
  report.note(problems.find(({ id }) => id === problem)?.description);
  await report.table(`ratio ${name}`, [record], PROOF_COLUMNS);
  for (const line of explanationOf(record)) report.note(line);
  if (run) await addRun(report, run, problems, true);
  if (certificate?.kind === "weights") {
    report.heading("The weights");
    report.note("No bin can weigh more than 1, so OPT is at least the weight of the input.");
    await report.table(
      `weights ${name}`,
      certificate.weights.map((weight, letter) => ({ ...certificate.alphabet.moves[letter], weight })),
      [
        { head: "size", align: "right", cell: ({ weight: _, ...item }) => spellSome([item]) },
        { head: "weight", align: "right", cell: (row) => row.weight },
      ],
    );
  }
  if (diagram) await addDiagram(report, name, proof, diagram);
  else if (run) report.note("The automaton is too large to draw. A certificate has all its potentials.");
}
