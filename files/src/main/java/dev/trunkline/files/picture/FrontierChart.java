package dev.trunkline.files.picture;

import dev.trunkline.core.design.FrontierPoint;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.Costing;
import dev.trunkline.files.export.Rounding;
import dev.trunkline.files.export.SeriesSheet;
import java.io.IOException;
import java.io.Writer;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import javax.xml.stream.XMLStreamException;
import org.locationtech.jts.geom.Coordinate;

/** A frontier on one sheet of SVG: the homes, the prizes and the cost of each further home, above one axis of spend. */
public final class FrontierChart {
    private static final double WIDTH = 1000;
    private static final double LEFT = 104;
    private static final double RIGHT = WIDTH - 48;
    private static final double TOP = 122;
    private static final double PANEL = 190;
    private static final double BETWEEN = 58;
    private static final double HEIGHT = TOP + 3 * (PANEL + BETWEEN) + 6;
    private static final int MOST_NUMBERED = 30;

    /** From zero to a round number. */
    private record Axis(double step, int steps) {
        static Axis upTo(double most, int aboutSteps) {
            double rough = (most > 0 ? most : 1) / aboutSteps;
            double power = Math.pow(10, Math.floor(Math.log10(rough)));
            double step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : rough > power ? 2 : 1);
            return new Axis(step, Math.max(1, (int) Math.ceil(most / step)));
        }

        double share(double value) {
            return value / (step * steps);
        }
    }

    private final List<VerifiedDesign> points;
    private final Axis spend;
    private final Svg svg;

    private FrontierChart(List<VerifiedDesign> points, Svg svg) {
        this.points = points;
        this.svg = svg;
        this.spend = Axis.upTo(most(FrontierChart::spend), 9);
    }

    public static void write(List<VerifiedDesign> points, Writer target) throws IOException {
        Svg.write(target, svg -> new FrontierChart(points, svg).draw());
    }

    private static double spend(VerifiedDesign point) {
        return point.costing().spend();
    }

    private static FrontierPoint place(VerifiedDesign point) {
        return (FrontierPoint) Objects.requireNonNull(point.place());
    }

    private double most(ToDoubleFunction<VerifiedDesign> figure) {
        return points.stream().mapToDouble(figure).filter(Double::isFinite).reduce(0, Math::max);
    }

    private double x(double amount) {
        return LEFT + (RIGHT - LEFT) * spend.share(amount);
    }

    private static double bottomOf(int panel) {
        return TOP + PANEL + panel * (PANEL + BETWEEN);
    }

    private static double y(int panel, Axis axis, double value) {
        return bottomOf(panel) - PANEL * axis.share(value);
    }

    private void draw() throws XMLStreamException {
        VerifiedDesign last = points.get(points.size() - 1);
        svg.open(
                "svg",
                "xmlns",
                "http://www.w3.org/2000/svg",
                "width",
                WIDTH,
                "height",
                HEIGHT,
                "viewBox",
                "0 0 " + (int) WIDTH + " " + (int) HEIGHT);
        svg.text("title", last.plan());
        svg.shape("rect", "width", WIDTH, "height", HEIGHT, "fill", Palette.PAPER);
        svg.open("g", "font-family", "Helvetica, Arial, sans-serif", "fill", Palette.INK, "font-size", 13);
        svg.text(
                "text",
                DesignPicture.shortened(last.plan()),
                "x",
                DesignPicture.MARGIN,
                "y",
                44,
                "font-size",
                26,
                "font-weight",
                "bold");
        svg.text(
                "text",
                "What each spend buys: " + points.size() + " verified "
                        + last.summary().problem() + (points.size() == 1 ? " design" : " designs"),
                "x",
                DesignPicture.MARGIN,
                "y",
                68,
                "font-size",
                14,
                "fill",
                Palette.FAINT_INK);
        Axis homes = frame(
                0,
                "Homes served, of " + Rounding.rounded(SeriesSheet.homesInAll(points)),
                most(point -> point.costing().homesServed()));
        curve(0, homes, point -> point.costing().homesServed(), Palette.TRENCHES.get(0));
        drawPrizes();
        drawFurtherHomes();
        svg.text(
                "text",
                "Spend",
                "x",
                (LEFT + RIGHT) / 2,
                "y",
                bottomOf(2) + 44,
                "text-anchor",
                "middle",
                "font-weight",
                "bold");
        svg.close();
        svg.close();
    }

    private Axis frame(int panel, String heading, double most) throws XMLStreamException {
        Axis axis = Axis.upTo(most, 5);
        double bottom = bottomOf(panel);
        svg.text("text", heading, "x", LEFT, "y", bottom - PANEL - 14, "font-size", 15, "font-weight", "bold");
        svg.open("g", "fill", Palette.FAINT_INK, "font-size", 12);
        for (int tick = 0; tick <= axis.steps; tick++) {
            double y = y(panel, axis, tick * axis.step);
            line(LEFT, y, RIGHT, y, tick == 0 ? Palette.FAINT_INK : Palette.STREET, MapPanel.SOLID);
            svg.text("text", Rounding.rounded(tick * axis.step), "x", LEFT - 10, "y", y + 4, "text-anchor", "end");
        }
        for (int tick = 0; tick <= spend.steps; tick++) {
            double x = x(tick * spend.step);
            line(x, bottom, x, bottom + 4, Palette.FAINT_INK, MapPanel.SOLID);
            svg.text("text", Rounding.rounded(tick * spend.step), "x", x, "y", bottom + 18, "text-anchor", "middle");
        }
        svg.close();
        return axis;
    }

    private void line(double fromX, double fromY, double toX, double toY, String colour, String dashes)
            throws XMLStreamException {
        svg.lines(List.of(List.of(new Coordinate(fromX, fromY), new Coordinate(toX, toY))), colour, 1, dashes);
    }

    private void curve(int panel, Axis axis, ToDoubleFunction<VerifiedDesign> figure, String colour)
            throws XMLStreamException {
        List<Coordinate> course = points.stream()
                .map(point -> new Coordinate(x(spend(point)), y(panel, axis, figure.applyAsDouble(point))))
                .toList();
        svg.lines(List.of(course), colour, 2, MapPanel.SOLID);
        for (int i = 0; i < course.size(); i++) {
            Coordinate at = course.get(i);
            Costing costing = points.get(i).costing();
            svg.open("circle", "cx", at.x, "cy", at.y, "r", points.size() > MOST_NUMBERED ? 2.5 : 4.0, "fill", colour);
            svg.text(
                    "title",
                    "Point " + (i + 1) + ": spend " + Rounding.rounded(costing.spend()) + ", homes "
                            + Rounding.rounded(costing.homesServed()) + ", prizes "
                            + Rounding.rounded(costing.prizesWon()));
            svg.close();
            if (panel == 0 && points.size() <= MOST_NUMBERED) {
                svg.text(
                        "text",
                        Integer.toString(i + 1),
                        "x",
                        at.x,
                        "y",
                        at.y - 9,
                        "font-size",
                        11,
                        "text-anchor",
                        "middle",
                        "fill",
                        colour);
            }
        }
    }

    private void drawPrizes() throws XMLStreamException {
        Axis axis = frame(1, "Prizes won", most(point -> point.costing().prizesWon()));
        double even = Math.min(axis.step * axis.steps, spend.step * spend.steps);
        line(x(0), y(1, axis, 0), x(even), y(1, axis, even), Palette.FAINT_INK, "5 4");
        curve(1, axis, point -> point.costing().prizesWon(), Palette.DUCT);
        VerifiedDesign best = Collections.max(
                points, Comparator.comparingDouble(point -> point.costing().prizesWon() - spend(point)));
        String remark = "Above the dashed line, prizes repay the spend";
        if (best.costing().prizesWon() > spend(best)) {
            svg.shape(
                    "circle",
                    "cx",
                    x(spend(best)),
                    "cy",
                    y(1, axis, best.costing().prizesWon()),
                    "r",
                    9,
                    "fill",
                    "none",
                    "stroke",
                    Palette.INK,
                    "stroke-width",
                    1.5);
            remark += ". The ring marks point " + place(best).number() + ", which gains most";
        }
        svg.text(
                "text",
                remark,
                "x",
                RIGHT,
                "y",
                bottomOf(1) - PANEL - 14,
                "text-anchor",
                "end",
                "fill",
                Palette.FAINT_INK);
    }

    /** A bar spans the spend between two points. */
    private void drawFurtherHomes() throws XMLStreamException {
        Axis axis =
                frame(2, "Cost of each further home", most(point -> place(point).costPerFurtherHome()));
        for (int i = 1; i < points.size(); i++) {
            double cost = place(points.get(i)).costPerFurtherHome();
            if (Double.isFinite(cost)) {
                double left = x(spend(points.get(i - 1)));
                double top = y(2, axis, cost);
                svg.open(
                        "rect",
                        "x",
                        left,
                        "y",
                        top,
                        "width",
                        x(spend(points.get(i))) - left,
                        "height",
                        bottomOf(2) - top,
                        "fill",
                        Palette.UNSERVED,
                        "stroke",
                        Palette.PAPER);
                svg.text("title", "From point " + i + " to " + (i + 1) + ": " + Rounding.rounded(cost) + " a home");
                svg.close();
            }
        }
    }
}
