# The disc brake of a high-speed train in the thermal cases of TSI LOC&PAS. It passes.
# The temperatures, their limit and the report are made up.
format: 1
product:
  id: BR-0320
  name: Disc brake of a high-speed train
  manufacturer: Example Works
  note: Made-up example data
check: locpas-brake-thermal

data:
  vehicle: {max_speed: 250 km/h, fixed_formation: yes}
  brake:
    thermal_report: {file: thermal-report.txt}
    temperature_limit: 600 °C
    emergency: {stops: 2, speed: 250 km/h, temperature: 540 °C}
    slope: {gradient: 21 ‰, speed: 80 km/h, length: 46 km, temperature: 385 °C}
    slope_25: {speed: 225 km/h, length: 10 km, temperature: 310 °C}
    slope_35: {speed: 225 km/h, length: 6 km, temperature: 295 °C}
