package dev.trunkline.files.plant;

import dev.trunkline.core.fibre.model.Catalogue.Size;
import java.util.List;

/**
 * A cabinet site, with all that it feeds.
 *
 * @param mix the cabinets that stand there
 * @param terminals in the order of the cabinet's ports
 */
public record Cabinet(
        int node,
        int office,
        int homes,
        int splitters,
        List<Size> mix,
        Feed feed,
        List<Terminal> terminals,
        List<Section> distribution) {
    public int ports() {
        return Section.capacityOf(mix);
    }
}
