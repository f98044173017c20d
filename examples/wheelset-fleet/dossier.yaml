# For `railnorm batch`: what the 40 wheelsets in table.csv share. It is undetermined.
# Each row of the table is one wheel, and the column `product` names its wheelset.
# All data are made up.
format: 1
product:
  id: Wheelsets of ten wagons
  note: Made-up example data
check: wagon-wheelset-geometry

data:
  vehicle: {type: wagon, max_speed: 120 km/h, axle_load: 22.5 t}
  wheelset: {gauge: 1435 mm}
