import { baloghBekesiGalambos } from "../../adversaries/bin-packing/balogh-bekesi-galambos.js";
import { branching } from "../../adversaries/bin-packing/branching.js";
import { dosaSgall } from "../../adversaries/bin-packing/dosa-sgall.js";
import { firstFitTight } from "../../adversaries/bin-packing/first-fit-tight.js";
import { harmonicTight } from "../../adversaries/bin-packing/harmonic-tight.js";
import { mediumLarge } from "../../adversaries/bin-packing/medium-large.js";
import { nextFitTight } from "../../adversaries/bin-packing/next-fit-tight.js";
import { nineteenTwelfths } from "../../adversaries/bin-packing/nineteen-twelfths.js";
import { uniform } from "../../adversaries/bin-packing/uniform.js";
import { vanVliet } from "../../adversaries/bin-packing/van-vliet.js";
import { weibull } from "../../adversaries/bin-packing/weibull.js";
import { yao } from "../../adversaries/bin-packing/yao.js";
import { bestFit } from "../../algorithms/bin-packing/best-fit.js";
import { extremeHarmonic } from "../../algorithms/bin-packing/extreme-harmonic.js";
import { firstFit } from "../../algorithms/bin-packing/first-fit.js";
import { harmonic } from "../../algorithms/bin-packing/harmonic.js";
import { nextFit } from "../../algorithms/bin-packing/next-fit.js";
import {
  harmonicPlusPlus,
  modifiedHarmonic,
  refinedHarmonic,
  superHarmonic,
} from "../../algorithms/bin-packing/super-harmonic.js";
import { worstFit } from "../../algorithms/bin-packing/worst-fit.js";
import { defineModel } from "../../modelling/model.js";
import { binPacking } from "../../problems/bin-packing/problem.js";

export type { BinPacking } from "../../problems/bin-packing/model.js";
export {
  baloghBekesiGalambos,
  bestFit,
  binPacking,
  branching,
  dosaSgall,
  extremeHarmonic,
  firstFit,
  firstFitTight,
  harmonic,
  harmonicPlusPlus,
  harmonicTight,
  mediumLarge,
  modifiedHarmonic,
  nextFit,
  nextFitTight,
  nineteenTwelfths,
  refinedHarmonic,
  superHarmonic,
  uniform,
  vanVliet,
  weibull,
  worstFit,
  yao,
};

export default defineModel({
  problem: binPacking,
  policies: [
    nextFit,
    firstFit,
    bestFit,
    worstFit,
    harmonic,
    refinedHarmonic,
    modifiedHarmonic,
    harmonicPlusPlus,
    superHarmonic,
    extremeHarmonic,
  ],
  adversaries: [
    yao,
    vanVliet,
    baloghBekesiGalambos,
    branching,
    firstFitTight,
    dosaSgall,
    nextFitTight,
    harmonicTight,
    nineteenTwelfths,
    mediumLarge,
    uniform,
    weibull,
  ],
  claims: async () => (await import("./claims.js")).claims,
  template: async () => (await import("./template.js")).template,
  verifier: async () => (await import("../../problems/bin-packing/harmonic/verifier.js")).harmonicVerifier,
});
