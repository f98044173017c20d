format: 1
decimal: comma
ignore: [Lfd.Nr]
columns:
  id: Nummer
  pin.diameter: {heading: Ø, unit: mm}
  pin.lubricant: {heading: Schmierung, values: {Öl: oil, Talg: tallow, "-": null}}
  pin.energy: {heading: [KU a, KU b], unit: J}
  pin.curve:
    heading: Kurve
    columns: {travel: Weg, force: Kraft}
    units: {travel: mm, force: kN}
    decimal: comma
