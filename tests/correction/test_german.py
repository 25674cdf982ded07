"""What the German model corrects, and what it leaves."""

from random import Random

import pytest

import spellchan
from spellchan.languages import GERMAN
from spellchan.model.model import Model, packaged
from spellchan.prediction.predictor import Predictor
from spellchan.text.tokens import Kind, tokenise

CORRECTED = {
    "Ich glaube, das mein fahrad wierklich kaputt ist.": "Ich glaube, dass mein Fahrrad wirklich kaputt ist.",
    "Wir haben einen kleinen hund und eine katze.": "Wir haben einen kleinen Hund und eine Katze.",
    "Beim essen spricht man nicht, aber wir essen gern.": "Beim Essen spricht man nicht, aber wir essen gern.",
    "Er spielt mit dem Ball und freut sich ser.": "Er spielt mit dem Ball und freut sich sehr.",
    "Das Maedchen wohnt in einer schoenen Straße.": "Das Mädchen wohnt in einer schönen Straße.",
    "Ich komme gern spater, wenn das moglich ist.": "Ich komme gern später, wenn das möglich ist.",
    "Der Weg ist weit, und die Strasse ist naß.": "Der Weg ist weit, und die Straße ist nass.",
    "Mein Fata hat fiel Arbeit.": "Mein Vater hat viel Arbeit.",
    "Ich wohne seid drei Jahren in Berlin.": "Ich wohne seit drei Jahren in Berlin.",
    "Morgen komme ich wider nach Hause.": "Morgen komme ich wieder nach Hause.",
    "Die Kinder wollen in das Schwimm Bad gehen.": "Die Kinder wollen in das Schwimmbad gehen.",
    "Wir suchen einen neuen Kaninchenschlüsel.": "Wir suchen einen neuen Kaninchenschlüssel.",
    "Wir lehben in einer großen Stadt.": "Wir leben in einer großen Stadt.",
}
KEPT = [
    "Die Giraffenfutterlieferung kommt am 3. Mai, d. h. morgen, z. B. um zehn Uhr.",
    "Er sagte: „Komm bitte her“, und sie kam.",
    "Die grosse Strasse in Zürich heisst anders, als ich weiss.",
    "Er wußte, daß der Fluß hier nicht tief sein muß.",
    "Werner Becker sprach mit Greenpeace Deutschland, und Rudolf IV. war schon lange tot.",
    "Können Sie mir sagen, ob sie schon da ist?",
    "Das Buch, das ich lese, ist so gut, dass ich nicht aufhören kann.",
    "Ihr seid seit gestern wieder hier.",
    "Liebe Frau Okonkwo,\n\nvielen Dank für Ihren Brief.",
]


@pytest.fixture(scope="module")
def german():
    return spellchan.load(packaged("de"))


@pytest.mark.parametrize(("typed", "meant"), CORRECTED.items())
def test_what_is_corrected(german, typed, meant):
    assert german.correct(typed) == meant


@pytest.mark.parametrize("text", [*KEPT, *CORRECTED.values()])
def test_what_is_right_draws_no_finding(german, text):
    assert german.check(text) == []


def test_a_compound_of_any_two_everyday_nouns_is_not_changed(german):
    random, nouns = Random(0), ["Garten", "Fenster", "Wasser", "Papier", "Winter", "Kinder", "Musik", "Zucker", "Stein"]
    for first, second in (random.sample(nouns, 2) for _ in range(25)):
        text = f"Wir sprechen heute über das Wort {first}{second.lower()} und seine Geschichte."
        assert german.correct(text) == text


def test_a_capital_that_does_not_belong_is_pointed_out(german):
    (finding,) = german.check("Mein Bruder Spielt gern mit dem Ball.")
    assert (finding.suggestions[0].text, finding.reason) == ("spielt", "needs no capital")


def test_a_lone_ss_may_be_swiss_so_it_is_only_pointed_out(german):
    text = "Wir wohnen in einer ruhigen Strasse am See."
    assert [finding.suggestions[0].text for finding in german.check(text)] == ["Straße"]
    assert german.correct(text) == text


def test_no_slur_is_suggested(german):
    typed = ("Negr", "Zigeunr", "Schwuchtl", "Kanakken", "Arschlohc")
    findings = [finding for word in typed for finding in german.check(f"Da steht ein {word} an der Tür.")]
    offered = {each.text.lower() for finding in findings for each in finding.suggestions}
    assert findings
    assert offered.isdisjoint({"neger", "zigeuner", "schwuchtel", "kanaken", "arschloch"})


def test_abbreviations_and_ordinals_end_no_sentence():
    tokens = tokenise("Er kam z. B. am 3. Mai 1999. Dann ging er.", GERMAN)
    assert list(tokens.kinds).count(Kind.BOUNDARY) == 3


def test_prediction_completes_a_compound_that_it_has_never_seen():
    model = Model.read(packaged("de"))
    assert "giraffenfutter" not in model.lexicon.ids
    assert "Giraffenfutter" in [each.text for each in Predictor(model).predict("Wir kaufen Giraffenfut", 5)]
