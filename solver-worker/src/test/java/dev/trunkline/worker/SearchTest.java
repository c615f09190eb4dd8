package dev.trunkline.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.solve.ScoredSolution;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SearchTest {
    private final Search search = new Search(() -> false, new Repair(new Baselines()));
    private final List<Search.News> sent = new ArrayList<>();

    @Test
    void aTreeIsReportedOnceAndABoundEveryTime() {
        ScoredSolution first = Village.scored(1);
        assertThat(search.hasNews()).isFalse();
        search.incumbent().offer(first);
        assertThat(search.hasNews()).isTrue();
        search.report(sent::add);
        assertThat(search.hasNews()).isFalse();
        search.incumbent().raiseBound(20);
        assertThat(search.hasNews()).isTrue();
        search.report(sent::add);
        search.report(sent::add);

        assertThat(search.hasNews()).isFalse();
        assertThat(sent)
                .containsExactly(
                        new Search.News(first, Double.NEGATIVE_INFINITY),
                        new Search.News(null, 20),
                        new Search.News(null, 20));
    }

    @Test
    void newsThatCouldNotBeSentStaysNews() {
        ScoredSolution found = Village.scored(1);
        search.incumbent().offer(found);
        assertThatThrownBy(() -> search.report(news -> {
                    throw new IllegalStateException("no broker");
                }))
                .hasMessage("no broker");

        search.report(sent::add);

        assertThat(sent).containsExactly(new Search.News(found, Double.NEGATIVE_INFINITY));
    }

    @Test
    void aTreeFoundWhileSendingIsStillNews() {
        search.incumbent().offer(Village.scored(1));

        search.report(news -> search.incumbent().offer(Village.scored(2)));

        assertThat(search.hasNews()).isTrue();
    }
}
