"""A made-up language with two paradigms that Boas must find, and two spelling changes."""

from boas.accounts.members import found_language
from boas.builds import cache
from boas.builds import operations as builds
from boas.elicitation.answers import set_answer
from boas.elicitation.storing import store_description
from boas.readers import File, read_description
from boas.review.decisions import decide
from learner.display.notation import show_rule
from learner.model.description import Cell

LOC, PL, LOC_PL = "N;LOC;SG", "N;NOM;PL", "N;LOC;PL"
TABLE = f"""lemma,features,N;NOM;SG,{LOC},{PL},{LOC_PL}
tal,INAN,tal,tale,talu,talum
ron,ANIM,ron,rone,ronu,ronum
lub,INAN,lub,lube,lubu,lubum
mat,INAN,mat,mace,matu,matum
kot,ANIM,kot,koce,kotu,kotum
bok,INAN,bok,boke,boki,bokim
mira,ANIM,mira,miroj,miry,mirach
soba,INAN,soba,soboj,soby,sobach
nela,ANIM,nela,neloj,nely,nelach
bit,INAN,,,,
sal,ANIM,,,,
pod,INAN,,,,
fena,INAN,,,,
"""
CHAINS = """lemma,gloss,paradigm,N;NOM;SG,N;NOM;PL,N;LOC;SG,N;LOC;PL
ev,house,nouns,ev,evler,evde,evlerde
el,hand,nouns,el,eller,elde,ellerde
dal,branch,nouns,dal,dallar,dalda,dallarda
kol,arm,nouns,kol,kollar,kolda,kollarda
yol,road,nouns,,,,
"""


class Linguist:
    """Makes decisions, has the language relearned after each, and reads the result."""

    def __init__(self, user, run_jobs, table=TABLE):
        self.user, self._run_jobs = user, run_jobs
        self.language = found_language("Talian", user)
        description = read_description([File("nouns.csv", table.encode())]).description
        store_description(self.language, description, user)

    def decide(self, decision, **arguments):
        self.grammar()
        decide(self.language, self.user, decision, arguments)

    def on_rule(self, decision, rule, **arguments):
        self.decide(f"{decision}-rule", paradigm=self.paradigm().id, rule=rule, **arguments)

    def answer(self, lemma, cell, *forms):
        lexeme = self.language.lexemes.get(lemma=lemma)
        set_answer(lexeme, lexeme.pos.cells.get(tags=cell), self.user, forms)

    def grammar(self):
        self._run_jobs("build")
        self.language.refresh_from_db()
        status = builds.status(self.language)
        assert status.fresh, status.error
        return cache.grammar(status.build)

    def id(self, lemma):
        return self.language.lexemes.get(lemma=lemma).pk

    def paradigm(self, lemma="tal"):
        return self.grammar().by_id[str(self.id(lemma))][0]

    def rules(self, lemma="tal"):
        return [show_rule(rule) for rule in self.paradigm(lemma).rules]

    def rule(self, change):
        """The one rule that begins so, whatever context the learner gave it."""
        (rule,) = [rule for rule in self.rules() if rule.startswith(change)]
        return rule

    def forms(self, lemma, cell):
        """What the compiled analyzer generates."""
        self.grammar()
        return cache.analyzer(builds.latest(self.language)).forms(lemma, Cell.parse(cell))
