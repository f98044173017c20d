format: 1
id: fleet-joints
title: The four requirements of the fleet benchmark
standards:
  - {standard: "en13260@2009+A1:2010", requirements: [interference, final_force]}
  - {standard: uic813@2003, requirements: [press_force]}
  - {standard: press_fit@paper, requirements: [torque]}
editions: ["iso286@1998"]
