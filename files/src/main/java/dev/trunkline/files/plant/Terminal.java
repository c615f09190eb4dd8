package dev.trunkline.files.plant;

import dev.trunkline.core.fibre.model.Catalogue.Size;
import java.util.List;

/**
 * A terminal site.
 *
 * @param mix the terminals that stand there
 * @param drops in the order of its ports
 */
public record Terminal(int node, int homes, List<Size> mix, Feed feed, List<Drop> drops) {
    /** The way to one premises, along which each of its homes has a fibre. */
    public record Drop(Route route, int homes) {}

    public int ports() {
        return Section.capacityOf(mix);
    }
}
