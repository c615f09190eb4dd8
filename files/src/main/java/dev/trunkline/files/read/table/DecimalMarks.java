package dev.trunkline.files.read.table;

/** Which decimal marks some numbers show beyond doubt: 2,5 does and 2,500 does not. */
final class DecimalMarks {
    private boolean point;
    private boolean comma;

    void observe(String cell) {
        if (cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0) {
            boolean fitsPoint = !Double.isNaN(Numerals.withPoint(cell));
            boolean fitsComma = !Double.isNaN(Numerals.withComma(cell));
            point |= fitsPoint && !fitsComma;
            comma |= fitsComma && !fitsPoint;
        }
    }

    void add(DecimalMarks other) {
        point |= other.point;
        comma |= other.comma;
    }

    boolean showPoint() {
        return point;
    }

    boolean showComma() {
        return comma;
    }
}
