// CFGS.Security.Crypto against the `openssl` command, in both directions. Published vectors are among the
// conformance cases.
#include "tests/support/expect.h"

SCRATCH_SUITE(crypto);

static Outcome run(const char *source) {
    file_put("main.cfs", format("import \"CFGS.Security.Crypto.dll\";\n"
                                "func text(path) { return bytesToText(readAllBytes(path)); }\n"
                                "func save(path, text) { writeAllBytes(path, textToBytes(text)); }\n%s",
                                source));
    return QUIPU("run", "main.cfs");
}

Test(crypto, rsa_agrees_with_openssl) {
    file_put("message", "pay 12");
    REQUIRE("openssl", "genrsa", "-traditional", "-out", "key.pem", "1024");
    REQUIRE("openssl", "rsa", "-in", "key.pem", "-RSAPublicKey_out", "-out", "public.pem");
    REQUIRE("openssl", "dgst", "-sha384", "-sign", "key.pem", "-out", "theirs.sig", "message");
    REQUIRE("openssl", "pkeyutl", "-encrypt", "-inkey", "key.pem", "-pkeyopt", "rsa_padding_mode:oaep",
            "-pkeyopt", "rsa_oaep_md:sha256", "-in", "message", "-out", "theirs.bin");
    EXPECT_PRINTS(run("var key = crypto_rsa_from_pem(text(\"key.pem\"));\n"
                      "var half = crypto_rsa_from_pem(text(\"public.pem\"));\n"
                      "print(half.verify(\"pay 12\", readAllBytes(\"theirs.sig\"), \"sha384\"));\n"
                      "print(key.decrypt(readAllBytes(\"theirs.bin\")));\n"
                      "writeAllBytes(\"ours.sig\", key.sign(\"pay 12\", null, null, \"bytes\", \"pss\"));\n"
                      "writeAllBytes(\"ours.bin\", half.encrypt(\"paid\", null, \"bytes\", \"pkcs1\"));\n"
                      "save(\"ours.pem\", key.private_pem() + \"\\n\");"),
                  "true\npay 12\n");
    REQUIRE("openssl", "dgst", "-sha256", "-prverify", "key.pem", "-sigopt", "rsa_padding_mode:pss",
            "-sigopt", "rsa_pss_saltlen:32", "-signature", "ours.sig", "message");
    EXPECT_PRINTS(RUN("openssl", "pkeyutl", "-decrypt", "-inkey", "key.pem", "-in", "ours.bin"), "paid");
    EXPECT_PRINTS(RUN("openssl", "pkey", "-in", "key.pem"), file_contents("ours.pem", NULL));
}

Test(crypto, reads_openssls_certificates_and_keys) {
    REQUIRE("openssl", "ecparam", "-name", "secp384r1", "-genkey", "-out", "key.pem");
    REQUIRE("openssl", "req", "-x509", "-key", "key.pem", "-subj", "/C=PE/O=Tea, Ltd/CN=shop.test",
            "-set_serial", "0x80ab", "-out", "cert.pem");
    REQUIRE("openssl", "pkcs12", "-export", "-in", "cert.pem", "-inkey", "key.pem", "-passout", "pass:open",
            "-out", "both.pfx");
    REQUIRE("openssl", "x509", "-in", "cert.pem", "-outform", "DER", "-out", "cert.der");
    REQUIRE("openssl", "pkey", "-in", "key.pem", "-aes128", "-passout", "pass:open", "-out", "locked.pem");
    EXPECT_PRINTS(
        run("var cert = crypto_x509_from_pfx(readAllBytes(\"both.pfx\"), \"open\");\n"
            "var key = crypto_ecdsa_from_pem(text(\"key.pem\"));\n"
            "print([cert.issuer(), cert.serial(), cert.pem() == text(\"cert.pem\"), key.curve()]);\n"
            "print(crypto_jwt_verify(crypto_jwt_sign({}, cert, \"es384\"), key).valid);\n"
            "try { crypto_ecdsa_from_pem(text(\"locked.pem\")); } catch (e) { print(e.type()); }\n"
            "print(crypto_blob(cert.thumbprint(), \"hex\"));"),
        format("[CN=shop.test, O=\"Tea, Ltd\", C=PE, 0080AB, true, nistP384]\ntrue\nRuntimeError\n%.40s\n",
               REQUIRE("openssl", "sha1", "-r", "cert.der")));
}

Test(crypto, openssl_accepts_our_certificates) {
    EXPECT_PRINTS(run("var cert = crypto_x509_self_signed(\"CN=shop.test, O=Tea\", crypto_rsa(), {\n"
                      "    \"ca\": true, \"path_length\": 2, \"hash\": \"sha384\", \"padding\": \"pss\",\n"
                      "    \"dns\": [\"shop.test\", \"a.test,DNS:b.test\"], \"emails\": \"tea@shop.test\",\n"
                      "    \"uris\": \"urn:tea\", \"enhanced_usage\": [\"serverauth\", \"1.2.3.4\"]});\n"
                      "save(\"cert.pem\", cert.pem());\n"
                      "writeAllBytes(\"both.pfx\", cert.export_pfx(\"open\", \"bytes\"));\n"
                      "save(\"leaf.pem\", crypto_x509_self_signed(\"leaf\", crypto_ecdsa(), {\"usage\": "
                      "\"decipherOnly\"}).pem());"),
                  "");
    REQUIRE("openssl", "verify", "-x509_strict", "-check_ss_sig", "-purpose", "sslserver", "-verify_hostname",
            "shop.test", "-CAfile", "cert.pem", "cert.pem");
    EXPECT(RUN("openssl", "verify", "-verify_hostname", "b.test", "-CAfile", "cert.pem", "cert.pem"), 2);
    const char *shown = REQUIRE("openssl", "x509", "-in", "cert.pem", "-noout", "-text");
    for (const char *const *part = WORDS("rsassaPss", "sha384", "CA:TRUE, pathlen:2",
                                         "email:tea@shop.test, URI:urn:tea", "Server Authentication, 1.2.3.4",
                                         "Digital Signature, Key Encipherment, Certificate Sign, CRL Sign");
         *part; part++) {
        EXPECT_HOLDS(shown, *part);
    }
    EXPECT_HOLDS(REQUIRE("openssl", "x509", "-in", "leaf.pem", "-noout", "-ext", "keyUsage"),
                 "    Decipher Only\n");
    EXPECT_HOLDS(REQUIRE("openssl", "pkcs12", "-in", "both.pfx", "-passin", "pass:open", "-nodes"),
                 "BEGIN PRIVATE KEY");
}

Test(crypto, the_25519_keys_agree_with_openssl) {
    file_put("message", "pay 12");
    REQUIRE("openssl", "genpkey", "-algorithm", "x25519", "-out", "theirs.pem");
    EXPECT_PRINTS(run("var signer = crypto_ed25519(), ours = crypto_x25519();\n"
                      "save(\"signer.pem\", signer.public_pem());\n"
                      "writeAllBytes(\"ours.sig\", signer.sign(\"pay 12\", null, \"bytes\"));\n"
                      "save(\"ours.pem\", ours.public_pem());\n"
                      "writeAllBytes(\"ours.secret\", ours.derive(text(\"theirs.pem\"), \"bytes\"));"),
                  "");
    REQUIRE("openssl", "pkeyutl", "-verify", "-pubin", "-inkey", "signer.pem", "-rawin", "-in", "message",
            "-sigfile", "ours.sig");
    REQUIRE("openssl", "pkeyutl", "-derive", "-inkey", "theirs.pem", "-peerkey", "ours.pem", "-out",
            "theirs.secret");
    REQUIRE("cmp", "ours.secret", "theirs.secret");
}

Test(crypto, its_names_need_the_import_in_some_file) {
    const char *uses = "try { print(crypto_blob(\"a\")); } catch (e) { print(e.type()); }\n"
                       "try { print([98].to_blob()); } catch (e) { print(e.type()); }\n"
                       "func crypto_uuid() { return \"mine\"; } print(crypto_uuid());";
    file_put("without.cfs", uses);
    EXPECT_PRINTS(QUIPU("run", "without.cfs"), "RuntimeError\nRuntimeError\nmine\n");
    file_put("lib.cfs", "import \"CFGS.Security.Crypto.dll\";");
    file_put("with.cfs", format("import \"lib.cfs\";\n%s", uses));
    EXPECT_PRINTS(QUIPU("run", "with.cfs"), "61\n62\nmine\n");
    EXPECT_REFUSED(QUIPU("build", "--static", "with.cfs"), "libcrypto");
}
