"""What differs in meaning between two editions.

`comparison` matches their rules, and `items` sets the two texts of each side by side. `terms`
turns a rule into a term of `algebra`. `meaning` and `safeguards` ask the questions, which `proofs`
answers for conditions and `signs` for numbers, in the `situations` that a dossier may be in.
"""
