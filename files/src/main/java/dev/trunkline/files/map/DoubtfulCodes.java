package dev.trunkline.files.map;

import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The EPSG codes that do not say by themselves where a position lies. */
final class DoubtfulCodes {
    /** Proj4J takes their grads for degrees. */
    private static final String IN_GRADS = "4807 4810-4811 4816 4819 4821 4901-4902";

    /** EPSG withdrew these. GDAL 3.6 reads each as its successor, over a kilometre from where its own definition lies. */
    private static final String WITHDRAWN = """
            2155-2156 2163 2171 2192 2194 2577 2694 2934 2990 3073 3076 3314 3349 3356-3357 3366 3408-3410 3454 3786
            3842-3843 3985 4055 4088 4855-4880 5388 5466 5570-5583 6141 6956-6959 7408 7804 21100 22832 25700 26747
            26811 26814-26815 26819-26826 26830-26837 26841-26846 31268 31278 31900 32018 32036""";

    private static final Set<String> ALL = Pattern.compile("\\s+")
            .splitAsStream(IN_GRADS + " " + WITHDRAWN)
            .map(range -> range.split("-", -1))
            .flatMapToInt(
                    ends -> IntStream.rangeClosed(Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1])))
            .mapToObj(Integer::toString)
            .collect(Collectors.toUnmodifiableSet());

    private DoubtfulCodes() {}

    static boolean contains(String code) {
        return ALL.contains(code);
    }
}
