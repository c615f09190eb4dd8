package dev.trunkline.api;

import dev.trunkline.core.fibre.model.Catalogue;
import dev.trunkline.core.fibre.model.FibreKind;
import dev.trunkline.core.model.Terms;
import java.util.HashMap;
import java.util.Map;

/**
 * The catalogue of a fibre network: the sizes and prices of what can be bought, and the limits of the light. A part that
 * is not set keeps its default, whose price is illustrative. Immutable.
 */
public final class Equipment {
    private final Terms terms;

    private Equipment(Terms terms) {
        this.terms = terms;
    }

    public static Equipment defaults() {
        return builder().build();
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Whether any price is a default, which no supplier has quoted. */
    public boolean isIllustrative() {
        return Catalogue.of(terms).isIllustrative();
    }

    /** The longest light path that the optics allow. */
    public double reachMetres() {
        return Catalogue.reachOf(terms);
    }

    Terms terms() {
        return terms;
    }

    /** The first size of a terminal, a cabinet or a cable replaces all the default sizes of it. Not thread-safe. */
    public static final class Builder {
        private final Map<String, Double> numbers = new HashMap<>();
        private final Map<String, Integer> sizesByList = new HashMap<>();

        private Builder() {}

        public Builder terminal(int ports, double cost) {
            return addSize("terminals", "ports", ports, "cost", cost);
        }

        public Builder cabinet(int ports, double cost) {
            return addSize("cabinets", "ports", ports, "cost", cost);
        }

        public Builder cable(int fibres, double costPerMetre) {
            return addSize("cables", "fibres", fibres, "costPerMetre", costPerMetre);
        }

        /** Sets the ports and fibres that are bought beyond each load, such as 10 for a tenth. */
        public Builder sparePercent(double percent) {
            return set("sparePercent", percent);
        }

        /** Sets the one kind of splitter, such as 32 for 1:32. */
        public Builder splitter(int ratio, double cost, double lossDb) {
            return set("splitter.ratio", ratio).set("splitter.cost", cost).set("splitter.lossDb", lossDb);
        }

        /** Sets the price of the port at the office that each splitter takes. */
        public Builder officePortCost(double cost) {
            return set("officePortCost", cost);
        }

        /** Sets the price of one home's fibre from its terminal, and how long that may be. */
        public Builder drop(double costPerMetre, double maxMetres) {
            return set("drop.costPerMetre", costPerMetre).set("drop.maxMetres", maxMetres);
        }

        public Builder closureCost(double cost) {
            return set("closureCost", cost);
        }

        /** Sets the optical budget, what is taken from it besides the splitter's loss, and the longest path of all. */
        public Builder optics(
                double budgetDb, double fixedLossDb, double marginDb, double lossDbPerKm, double maxMetres) {
            return set("optics.budgetDb", budgetDb)
                    .set("optics.fixedLossDb", fixedLossDb)
                    .set("optics.marginDb", marginDb)
                    .set("optics.lossDbPerKm", lossDbPerKm)
                    .set("optics.maxMetres", maxMetres);
        }

        /**
         * Returns the catalogue so far. The builder can go on.
         *
         * @throws IllegalArgumentException that names an item with a bad size or price
         */
        public Equipment build() {
            return new Equipment(Terms.of(FibreKind.FIBRE).with(FibreKind.EQUIPMENT, numbers));
        }

        private Builder addSize(String list, String sizeField, int size, String priceField, double price) {
            String item = list + "." + (sizesByList.merge(list, 1, Integer::sum) - 1) + ".";
            return set(item + sizeField, size).set(item + priceField, price);
        }

        private Builder set(String path, double value) {
            numbers.put(FibreKind.EQUIPMENT.name() + "." + path, value);
            return this;
        }
    }
}
