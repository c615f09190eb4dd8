package dev.trunkline.files.picture;

import dev.trunkline.files.export.Rounding;
import dev.trunkline.files.survey.Materials;
import java.util.List;
import javax.xml.stream.XMLStreamException;

/** A fibre design's spend as one bar, divided by its cost lines, with their amounts below. */
final class CostBar {
    static final double HEIGHT = 92;

    private static final List<String> LINES =
            List.of("trench", "feeder", "distribution", "drops", "cabinets", "splitters", "terminals", "closures");
    private static final List<String> COLOURS =
            List.of("#cfc3a8", "#17212b", "#52667a", "#a9b8c6", "#b5651d", "#eab676", "#3f7d6b", "#a5cdbf");
    private static final double WIDTH = Viewport.WIDTH - 2 * DesignPicture.MARGIN;

    private CostBar() {}

    static void draw(Svg svg, Materials bill, double top) throws XMLStreamException {
        double total = bill.total().doubleValue();
        double x = DesignPicture.MARGIN;
        for (int i = 0; i < LINES.size() && total > 0; i++) {
            String line = LINES.get(i);
            double cost = bill.rows().stream()
                    .filter(row -> row.material().line().equals(line))
                    .mapToDouble(row -> row.cost().doubleValue())
                    .sum();
            svg.shape(
                    "rect",
                    "x",
                    x,
                    "y",
                    top + 6,
                    "width",
                    WIDTH * cost / total,
                    "height",
                    14,
                    "fill",
                    COLOURS.get(i),
                    "stroke",
                    Palette.PAPER);
            x += WIDTH * cost / total;
            double left = DesignPicture.MARGIN + i * WIDTH / LINES.size();
            svg.shape("rect", "x", left, "y", top + 35, "width", 10, "height", 10, "rx", 2, "fill", COLOURS.get(i));
            svg.text("text", line, "x", left + 16, "y", top + 44.5, "font-size", 13, "fill", Palette.FAINT_INK);
            svg.text(
                    "text",
                    Rounding.rounded(cost),
                    "x",
                    left + 16,
                    "y",
                    top + 64,
                    "font-size",
                    15,
                    "font-weight",
                    "bold");
        }
    }
}
