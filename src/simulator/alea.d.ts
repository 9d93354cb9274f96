// The package's main module loads six more generators and node:crypto; this one is all that is used.
declare module "seedrandom/lib/alea.js" {
  export default function alea(seed: string): { double(): number };
}
