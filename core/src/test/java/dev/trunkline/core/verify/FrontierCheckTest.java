package dev.trunkline.core.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trunkline.core.model.CostLine;
import dev.trunkline.core.model.Costing;
import java.util.List;
import org.junit.jupiter.api.Test;

class FrontierCheckTest {
    private static Costing point(double spend, double prizes, double homes) {
        return new Costing(List.of(new CostLine("trench", CostLine.Heading.BUILT, spend)), prizes, 0, 0, homes, false);
    }

    @Test
    void morePrizesOrMoreHomesAreWorthMoreSpend() {
        assertThat(FrontierCheck.faults(List.of(point(0, 0, 0), point(5, 9, 0), point(6, 9, 1))))
                .isEmpty();
    }

    @Test
    void aPointMayBeBeatenByOneThatIsNotItsNeighbour() {
        assertThat(FrontierCheck.faults(List.of(point(1, 5, 5), point(2, 9, 1), point(3, 5, 5))))
                .singleElement()
                .asString()
                .startsWith("point 3 is beaten: point 1");
    }

    @Test
    void pointsRiseInSpend() {
        assertThat(FrontierCheck.faults(List.of(point(5, 9, 1), point(0, 0, 0))))
                .containsExactly("point 2 spends less than the one before");
    }
}
