package dev.trunkline.core.model;

import java.util.List;

/**
 * The equipment that a thing of a {@link Layer} buys.
 *
 * @param ports the size of each unit, largest first
 */
public record Installation(String layer, String node, int homes, List<Integer> ports) {}
