# For `railnorm batch`: what the 400 proof tests in table.csv share. It is undetermined.
# Only the rows of the table complete it. All data are made up.
format: 1
product:
  id: Proof tests of one year
  manufacturer: Example Works
  note: Made-up example data
check: proof-test

data:
  assembly: {method: press}
  seat: {length: 185 mm}
