package io.graphkin.release;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class CompatibilityTest {
    private static JsonNode json(String text) {
        return JsonMapper.shared().readTree(text.replace('\'', '"'));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'value':1}                   | {'value':1,'bounds':{}}       | false | false
            {'value':1}                   | {'value':1.001}               | true  | false
            {'value':1}                   | {}                            | true  | true
            {'value':1}                   | {'value':'1'}                 | true  | true
            {'values':[1,2]}              | {'values':[1]}                | true  | false
            {'params':{'iterations':3}}   | {'params':{'iterations':4}}   | true  | true
            {'iterations':3}              | {'iterations':4}              | false | false
            {'enum':['a']}                | {'enum':['b','a']}            | false | false
            {'enum':['a']}                | {'enum':['b']}                | true  | true
            {'maximum':5}                 | {'maximum':4}                 | true  | true
            {'description':'One.'}        | {'description':'Another.'}    | false | false
            """)
    void onlyWhatWouldBreakAProgramCounts(String released, String actual, boolean breaks, boolean evenIfCorrected) {
        assertEquals(
                breaks,
                !new Compatibility(1e-9, false)
                        .breaks(json(released), json(actual))
                        .isEmpty());
        assertEquals(
                evenIfCorrected,
                !new Compatibility(1e-9, true)
                        .breaks(json(released), json(actual))
                        .isEmpty());
    }
}
