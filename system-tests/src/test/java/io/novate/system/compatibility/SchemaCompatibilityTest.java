package io.novate.system.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.system.compatibility.recording.MessageKeys;
import io.novate.system.compatibility.recording.SchemaListing;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import uk.co.real_logic.sbe.xml.IrGenerator;
import uk.co.real_logic.sbe.xml.ParserOptions;
import uk.co.real_logic.sbe.xml.XmlSchemaParser;

/** The schema only grows, so a release's frames and command files keep their meaning. */
class SchemaCompatibilityTest {
    private static final String SAMPLE = """
            <sbe:messageSchema xmlns:sbe="http://fixprotocol.io/2016/sbe" package="sample" id="7" version="1">
              <types>
                <composite name="messageHeader">
                  <type name="blockLength" primitiveType="uint16"/>
                  <type name="templateId" primitiveType="uint16"/>
                  <type name="schemaId" primitiveType="uint16"/>
                  <type name="version" primitiveType="uint16"/>
                </composite>
                <composite name="Text">
                  <type name="length" primitiveType="uint8"/>
                  <type name="varData" primitiveType="uint8" length="0"/>
                </composite>
                <composite name="Decimal">
                  <type name="mantissa" primitiveType="int64"/>
                  <type name="exponent" primitiveType="int8"/>
                </composite>
                <type name="Id" primitiveType="char" length="32"/>
                <enum name="Side" encodingType="uint8">
                  <validValue name="HOUSE">1</validValue><validValue name="CLIENT">2</validValue>
                </enum>
              </types>
              <sbe:message name="Order" id="100">
                <field name="price" id="1" type="Decimal"/>
                <field name="side" id="2" type="Side" presence="optional"/>
                <field name="account" id="3" type="Id"/>
                <!-- end of the block -->
                <data name="note" id="9" type="Text"/>
              </sbe:message>
            </sbe:messageSchema>""".replace('"', '\'');

    private static final String BLOCK_END = "<!-- end of the block -->";

    @ParameterizedTest
    @MethodSource(Release.ALL)
    void theSchemaHasOnlyGrown(Release release) throws IOException {
        assertThat(SchemaGrowth.violations(release.lines("schema.txt"), SchemaListing.lines()))
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource(Release.ALL)
    void theTextFormHasEveryVerbWithItsKeysInTheirOrder(Release release) throws IOException {
        List<String> today = MessageKeys.listing();

        assertThat(release.lines("message-keys.txt"))
                .allMatch(released -> today.stream().anyMatch(line -> (line + " ").startsWith(released + " ")));
    }

    @Test
    void newMessagesEnumValuesAndOptionalFieldsAreAllowed() throws Exception {
        String grown = SAMPLE.replace("version='1'", "version='2'")
                .replace(BLOCK_END, "<field name='tag' id='4' type='Id' presence='optional' sinceVersion='2'/>")
                .replace("</enum>", "<validValue name='FUND'>3</validValue></enum>")
                .replace(
                        "</sbe:message>",
                        "</sbe:message><sbe:message name='New' id='101'>"
                                + "<field name='a' id='1' type='Id'/></sbe:message>");

        assertThat(SchemaGrowth.violations(listing(SAMPLE), listing(grown))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            id='7'                | id='8'                             | schema 7 is gone
            version='1'           | version='0'                        | version has gone down
            version='1'           | version='1' byteOrder='bigEndian'  | schema 7 has changed
            name='Order'          | name='Request'                     | message Order is gone
            id='100'              | id='101'                           | message Order has changed
            id='100'              | id='100' blockLength='64'          | block Order has changed its length
            length='32'           | length='40'                        | type Id has changed
            primitiveType='int64' | primitiveType='uint64'             | type Decimal has changed
            primitiveType='int8'  | primitiveType='int8' maxValue='9'  | type Decimal has changed
            encodingType='uint8'  | encodingType='int8'                | enum Side has changed
            >2<                   | >3<                                | value Side.CLIENT has changed
            name='CLIENT'         | name='CUSTOMER'                    | value Side.CLIENT is gone
            presence='optional'   | presence='required'                | field Order.side has changed
            type='Id'             | type='Id' presence='optional'      | field Order.account has changed
            type='Id'             | type='Id' semanticType='owner'     | field Order.account has changed
            name='account'        | name='owner'                       | field Order.account is gone
            name='note'           | name='remark'                      | data Order.note is gone
            """)
    void anyOtherChangeIsNoticed(String from, String to, String violation) throws Exception {
        assertThat(SchemaGrowth.violations(listing(SAMPLE), listing(SAMPLE.replace(from, to))))
                .anyMatch(found -> found.contains(violation));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <field name='a' id='4' type='Id' sinceVersion='2'/>                                 | must be optional
            <field name='a' id='4' type='Id' presence='optional' sinceVersion='1'/>             | needs a sinceVersion
            <field name='a' id='4' type='Id' presence='optional' sinceVersion='2' offset='48'/> | changed its length
            <data name='a' id='4' type='Text' sinceVersion='2'/>                                | is new text
            """)
    void anAdditionThatOldProgramsCannotIgnoreIsNoticed(String addition, String violation) throws Exception {
        String changed = SAMPLE.replace("version='1'", "version='2'").replace(BLOCK_END, addition);

        assertThat(SchemaGrowth.violations(listing(SAMPLE), listing(changed)))
                .singleElement()
                .asString()
                .contains(violation);
    }

    private static List<String> listing(String xml) throws Exception {
        return SchemaListing.lines(new IrGenerator()
                .generate(XmlSchemaParser.parse(
                        new ByteArrayInputStream(xml.getBytes(StandardCharsets.UTF_8)),
                        ParserOptions.builder().stopOnError(true).build())));
    }
}
