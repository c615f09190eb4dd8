package dev.trunkline.files.plant;

/** A way along the trenches, by its edges in the light's direction. It has none if it ends where it starts. */
public record Route(int from, int to, int[] edges, double metres) {}
