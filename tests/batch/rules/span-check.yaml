format: 1
id: span-check
title: Two discs with the same requirements, which the whole does not read
standards: [{standard: grouped, requirements: [span]}]
parts:
  front: {check: disc-check, count: 1, title: Front disc}
  rear: {check: disc-check, count: 1, title: Rear disc}
