package dev.trunkline.worker;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trunkline.schemas.avro.Revision;
import java.util.List;
import org.junit.jupiter.api.Test;

class SearchesTest {
    private final Searches searches = new Searches();

    @Test
    void anUncommittedChangeStopsTheSearchBeforeItAndAnUncommittedSubmitDoesNot() {
        Revision submit = Village.revision(2);
        submit.setOrigin(2);
        searches.foresee(submit, Village.PAYLOADS);
        assertThat(searches.isStopped(Village.revision(1))).isFalse();

        searches.foresee(Village.revision(2), Village.PAYLOADS);
        assertThat(searches.isStopped(Village.revision(1))).isTrue();
        assertThat(searches.isStopped(Village.revision(2))).isFalse();
    }

    @Test
    void onlyTheTasksOfOneRevisionShareASearch() {
        Search search = searches.join(Village.revision(1));

        assertThat(searches.join(Village.revision(1))).isSameAs(search);
        assertThat(searches.join(Village.revision(2))).isNotSameAs(search);
        assertThat(searches.join(Village.revision("town", 1, Village.AUTO))).isNotSameAs(search);
    }

    @Test
    void underAWorkLimitTasksShareOnlyTheRepair() {
        Revision revision = Village.revision("village", 1, Village.AUTO.withWorkLimit(1000));
        Search one = searches.join(revision);
        Search other = searches.join(revision);

        assertThat(one.incumbent()).isNotSameAs(other.incumbent());
        assertThat(one.repair()).isSameAs(other.repair());
    }

    @Test
    void aStopEndsThePlansRevisionsUpToItsOwnForGood() {
        List<Search> open = List.of(
                searches.join(Village.revision(1)),
                searches.apart(Village.revision(2)),
                searches.join(Village.revision(3)),
                searches.join(Village.revision("town", 1, Village.AUTO)));

        searches.stop("village", 2);
        searches.stop("village", 1);

        assertThat(open).extracting(Search::isStopped).containsExactly(true, true, false, false);
        assertThat(searches.join(Village.revision(3))).isSameAs(open.get(2));
    }

    @Test
    void aStoppedSearchIsNotKept() {
        Search before = searches.join(Village.revision(1));
        searches.stop("village", 1);
        Search late = searches.join(Village.revision(1));

        assertThat(late.isStopped()).isTrue();
        assertThat(late).isNotSameAs(before).isNotSameAs(searches.join(Village.revision(1)));
    }

    @Test
    void aTaskStopsTheRevisionsBeforeItsOwn() {
        searches.stopBefore(Village.revision(5));

        assertThat(searches.isStopped(Village.revision(4))).isTrue();
        assertThat(searches.isStopped(Village.revision(5))).isFalse();
    }
}
