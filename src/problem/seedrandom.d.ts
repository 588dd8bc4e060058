// The package's entry point loads all its generators and Node's crypto; this one file needs neither.
declare module "seedrandom/lib/alea.js" {
  export default function alea(seed: string): () => number;
}
