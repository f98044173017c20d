format: 1
product: {id: HEAT-3, note: Made-up data}
standards: [steel]
data:
  certificate: {file: heat.json, ignore: [chemistry.C]}
  chemistry.C: 0.39 %
