format: 1
id: shaft-check
title: One shaft
standards: [shaft]
