package dev.trunkline.files.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

class RoughTest {
    @Test
    void answersAsJtsDoesEvenAtTheVeryRadius() {
        Random random = new Random(1);
        for (int round = 0; round < 2_000; round++) {
            double[] at = random.doubles(6, 1e6, 1e6 + 200).toArray();
            LineSegment line = round % 10 == 0
                    ? new LineSegment(at[0], at[1], at[0], at[1])
                    : new LineSegment(at[0], at[1], at[2], at[3]);
            Coordinate point = new Coordinate(at[4], at[5]);
            double exact = line.distance(point);
            assertThat(Rough.distance(line, point)).isCloseTo(exact, within(Rough.ERROR / 100));
            for (double radius : new double[] {exact, Math.nextDown(exact), 50}) {
                assertThat(Rough.isWithin(line, point, radius)).isEqualTo(exact <= radius);
            }
        }
    }
}
