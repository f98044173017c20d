format: 1
id: disc-check
title: One disc
standards: [{standard: grouped, requirements: [hard, graded]}]
