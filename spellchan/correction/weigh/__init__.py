"""The document as evidence: which words it uses on purpose, and how often its writer errs."""
