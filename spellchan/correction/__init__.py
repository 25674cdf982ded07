"""From text to findings: reading, candidates, lattice, beam, evidence and confidence, in that order."""
