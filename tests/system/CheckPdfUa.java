import java.io.FileInputStream;
import org.verapdf.gf.foundry.VeraGreenfieldFoundryProvider;
import org.verapdf.pdfa.Foundries;
import org.verapdf.pdfa.flavours.PDFAFlavour;
import org.verapdf.pdfa.results.TestAssertion;

/** Prints each rule of PDF/UA-1 that veraPDF finds broken in a file, and then whether the file conforms. */
public class CheckPdfUa {
    public static void main(String[] arguments) throws Exception {
        VeraGreenfieldFoundryProvider.initialise();
        var foundry = Foundries.defaultInstance();
        try (var parser = foundry.createParser(new FileInputStream(arguments[0]), PDFAFlavour.PDFUA_1)) {
            var result = foundry.createValidator(PDFAFlavour.PDFUA_1, false).validate(parser);
            for (var each : result.getTestAssertions()) {
                if (each.getStatus() == TestAssertion.Status.FAILED) {
                    System.out.println(each.getRuleId().getClause() + " " + each.getMessage() + " " + each.getLocation().getContext());
                }
            }
            System.out.println(result.isCompliant() ? "conforms" : "does not conform");
        }
    }
}
