# A wagon's brake on the reference slope of TSI WAG, at 45 kW for each wheel. It passes.
# The temperatures, their limit and the report are made up.
format: 1
product:
  id: BR-0210
  name: Tread brake of a freight wagon
  manufacturer: Example Works
  note: Made-up example data
check: wagon-brake-thermal

data:
  vehicle: {type: wagon, axle_load: 22.5 t, appendix_c: yes}
  brake:
    thermal_report: {file: thermal-report.txt}
    temperature_limit: 500 °C
    emergency: {temperature: 265 °C}
    slope: {gradient: 21 ‰, speed: 70 km/h, length: 40 km, axle_load: 22.5 t, temperature: 430 °C}
