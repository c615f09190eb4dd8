package dev.trunkline.files.map;

import dev.trunkline.files.map.StreetMesh.Vertex;

/** The line from a street to premises or an office, which is the node of that index. */
record Drop(int node, Site site, Vertex foot, double metres) {}
