package dev.trunkline.files.plant;

import dev.trunkline.core.fibre.model.Catalogue.Size;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A stretch of feeder or distribution between two places where fibres are spliced, with the cables that lie side by side
 * in it. Its fibres come from consecutive ports of its source, and fill the cables in order.
 *
 * @param source the office's node, or the cabinet's
 * @param ports how many it carries once the network is finished
 * @param litPorts those of all the source's ports that are in use; in an early phase of a roll-out, others lie between them
 * @param firstNumber that of its first cable, among all of its tier
 */
public record Section(
        Tier tier,
        int source,
        Route route,
        int firstPort,
        int ports,
        BitSet litPorts,
        List<Size> mix,
        int firstNumber) {
    /** One cable. Its fibre 1 carries the source's port {@code firstPort}, and so on. */
    public record Cable(String id, int fibres, double costPerMetre, int firstPort, int lit) {
        public int fibreOf(int port) {
            return port - firstPort + 1;
        }
    }

    public int lit() {
        return litPorts.get(firstPort, firstPort + ports).cardinality();
    }

    public List<Cable> cables() {
        List<Cable> cables = new ArrayList<>();
        int port = firstPort;
        for (Size size : mix) {
            int own = Math.min(size.capacity(), firstPort + ports - port);
            cables.add(new Cable(
                    (tier == Tier.FEEDER ? "F" : "D") + (firstNumber + cables.size()),
                    size.capacity(),
                    size.cost(),
                    port,
                    litPorts.get(port, port + own).cardinality()));
            port += own;
        }
        return cables;
    }

    /** The cable that carries one of the source's ports through this section. */
    public Cable cableOf(int port) {
        return cables().stream()
                .filter(cable -> cable.fibreOf(port) <= cable.fibres())
                .findFirst()
                .orElseThrow();
    }

    public int fibres() {
        return capacityOf(mix);
    }

    static int capacityOf(List<Size> mix) {
        return mix.stream().mapToInt(Size::capacity).sum();
    }
}
