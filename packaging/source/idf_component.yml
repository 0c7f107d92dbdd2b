version: "@VERSION@"
description: Ordered maps, sets and indexes that need no heap
url: "@URL@"
license: MIT OR Apache-2.0
tags: [avl, map, set, index, container]
