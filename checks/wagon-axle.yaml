format: 1
id: wagon-axle
title: "Freight wagon's axle: stresses and area of use"
includes: [axle-strength, wagon-axle-use]
