package dev.trunkline.api;

import java.util.List;

/**
 * A cabinet site of a fibre design.
 *
 * @param ports the size of each cabinet that stands there, largest first
 */
public record Cabinet(String node, int homes, List<Integer> ports, int splitters, List<Terminal> terminals) {
    public Cabinet {
        ports = List.copyOf(ports);
        terminals = List.copyOf(terminals);
    }

    /**
     * A terminal site, and the ids of the premises that it serves.
     *
     * @param ports the size of each terminal that stands there, largest first
     */
    public record Terminal(String node, int homes, List<Integer> ports, List<String> premises) {
        public Terminal {
            ports = List.copyOf(ports);
            premises = List.copyOf(premises);
        }
    }
}
