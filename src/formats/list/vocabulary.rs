//! The words that lists use in their titles and cells, in seven languages.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

/// What a word in a column's title, a heading or a sheet's name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Word {
    Width,
    Height,
    Length,
    Depth,
    Thickness,
    /// Several sides together.
    Size,
    Count,
    /// A count if the column holds numbers, and otherwise a name or a unit.
    Pieces,
    /// A count unless another column is, since it may also be a price.
    Amount,
    /// "No.", which may be a serial number, or begin "No. of pieces".
    Number,
    Name,
    Part,
    Description,
    /// A name, if there is no other.
    Reference,
    Material,
    /// One particular material, such as plywood.
    Substance,
    Colour,
    /// "Sheet goods" are items that are cut from sheets.
    Goods,
    Turn,
    Grain,
    Lock,
    /// The opposite of `Lock`.
    Free,
    /// Says that a grain runs across an item, and not along it.
    Across,
    /// Makes a count of "No.", as in "No. required".
    Needed,
    Not,
    Enabled,
    Disabled,
    Unit,
    Type,
    /// Marks a size as it is cut, before it is trimmed.
    Raw,
    Finished,
    Total,
    Per,
    /// What the items are cut from.
    Stock,
    /// Stock in some lists, and items in others.
    Panel,
    /// Marks a table as that of the items.
    List,
    Kerf,
    /// Where or how an item lies, which a list cannot set.
    Position,
    /// Makes a title one about something else, as in "edge length" or "unit price".
    Other,
    /// Adds nothing to the meaning.
    Filler,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    English,
    German,
    French,
    Spanish,
    Italian,
    Portuguese,
    Dutch,
}

const LANGUAGES: [Language; 7] = {
    use Language::*;
    [English, German, French, Spanish, Italian, Portuguese, Dutch]
};

/// The spellings of each word in each of the [`LANGUAGES`], as [`fold`] leaves them. A spelling
/// that ends in `?` has other meanings too, so it counts only in a title with no unknown word.
#[rustfmt::skip]
const WORDS: &[(Word, [&str; 7])] = &[
    (Word::Width, [
        "width widths w? wide? breadth? wid? wd? wdth short?", "breite b? br?", "largeur larg?",
        "ancho anchura anch?", "larghezza largh? base?", "largura", "breedte",
    ]),
    (Word::Height, [
        "height heights h? high? ht? hgt? tall?", "hohe hoehe", "hauteur haut?",
        "alto altura alt?", "altezza", "altura", "hoogte",
    ]),
    (Word::Length, [
        "length lengths l? len? long? lgth lng? lg?", "lange laenge", "longueur",
        "largo longitud", "lunghezza lungh? lung?", "comprimento comp? compr?", "lengte",
    ]),
    (Word::Depth, [
        "depth deep? d?", "tiefe", "profondeur prof?", "profundidad fondo?", "profondita",
        "profundidade", "diepte",
    ]),
    (Word::Thickness, [
        "thickness thick thk thkns gauge? t? th?", "dicke starke staerke", "epaisseur ep? epais",
        "grosor espesor grueso esp?", "spessore sp? spess", "espessura", "dikte",
    ]),
    (Word::Size, [
        "size sizes dimension dimensions dim dims measurements format",
        "mass masse abmessung abmessungen grosse groesse", "taille cotes",
        "tamano medida medidas dimensiones", "dimensione dimensioni misura misure formato",
        "tamanho dimensao dimensoes", "maat maten afmeting afmetingen formaat",
    ]),
    (Word::Count, [
        "count qty quantity copies quantities qnty qtty qnt quant quan cnt q? multiplicity howmany printrun",
        "anzahl anz menge stuckzahl stueckzahl auflage", "quantite quantites qte qtes nb? nbre nbr? tirage",
        "cantidad cant cdad ctd copias tirada", "quantita qta qt? copie tiratura",
        "quantidade qtd qtde qtdade qde", "aantal hoeveelheid oplage",
    ]),
    (Word::Pieces, [
        "pieces pcs pc? pce? units off? parts? items?", "stuck stueck stk stck st? teile?",
        "exemplaires unites", "piezas pzas pzs uds unidades ejemplares", "pezzi pz",
        "pecas unidades", "stuks onderdelen?",
    ]),
    (Word::Amount, ["amount demand amt", "bedarf", "", "demanda", "domanda", "", ""]),
    (Word::Number, ["number no nr num n id pos", "nummer lfd", "numero", "nro", "", "", ""]),
    (Word::Name, [
        "name names label", "namen beschriftung", "nom noms libelle etiquette",
        "nombre etiqueta", "nome etichetta", "nome rotulo", "naam",
    ]),
    (Word::Part, [
        "part item piece component element", "teil bauteil werkstuck artikel", "composant article",
        "pieza elemento componente articulo", "pezzo parte articolo", "peca", "onderdeel deel stuk",
    ]),
    (Word::Description, [
        "description designation title desc", "bezeichnung benennung beschreibung", "intitule",
        "descripcion designacion denominacion", "descrizione designazione denominazione",
        "descricao designacao denominacao", "omschrijving benaming beschrijving aanduiding",
    ]),
    (Word::Reference, [
        "reference ref code mark", "kennung", "repere", "referencia codigo",
        "riferimento rif codice", "", "referentie kenmerk",
    ]),
    (Word::Material, [
        "material materials mat? matl substrate species", "werkstoff materialien holzart dekor",
        "matiere matieres materiau materiaux materiel essence", "materiales", "materiale materiali essenza",
        "materiais", "materiaal materialen houtsoort",
    ]),
    (Word::Substance, [
        "wood timber glass metal steel paper fabric plywood ply mdf hdf osb chipboard hardboard melamine acrylic oak birch pine walnut maple",
        "holz glas blech sperrholz multiplex spanplatte eiche buche birke fichte",
        "bois verre contreplaque agglomere chene hetre", "madera vidrio contrachapado aglomerado melamina roble",
        "legno vetro compensato multistrato truciolare rovere", "madeira vidro compensado contraplacado carvalho",
        "hout spaanplaat eiken berken",
    ]),
    (Word::Colour, ["colour color", "farbe", "couleur coloris", "", "colore", "cor", "kleur"]),
    (Word::Goods, ["goods", "", "", "", "", "", ""]),
    (Word::Turn, [
        "rotate rotation rotations rotatable rotating turn turning turnable rot?",
        "drehen drehbar drehung rotieren rotierbar", "pivoter pivotable tourner",
        "girar giro rotar rotacion girable", "ruotare ruota ruotabile rotazione girare",
        "rodar rotacao rotacionar", "draaien draaibaar roteren rotatie roteerbaar",
    ]),
    (Word::Grain, [
        "grain grained oriented orientation", "maserung maser faser faserverlauf furnierrichtung",
        "fil fibre veinage", "veta vetas beta? orientacion", "venatura vena fibra orientamento",
        "veio veios orientacao", "nerf draad",
    ]),
    (Word::Lock, [
        "lock locked fixed prevent forbid forbidden", "gesperrt sperre fest verboten",
        "bloquee interdite fixe", "bloquear bloqueada bloqueado fija", "blocca bloccata fissa",
        "fixa", "vast",
    ]),
    (Word::Free, [
        "allow allowed free any", "erlaubt frei", "autorisee libre", "permitir permitida permitido",
        "consenti consentita libera", "livre", "toegestaan vrij",
    ]),
    (Word::Across, [
        "across cross crosswise widthwise", "quer", "travers transversal", "", "trasversale", "",
        "dwars",
    ]),
    (Word::Needed, [
        "required req reqd needed", "benotigt benotigte", "requis requise necessaire",
        "necesaria necesarias requerida", "richiesta richiesti", "necessaria", "benodigd",
    ]),
    (Word::Not, [
        "not cannot dont never without", "nicht kein keine ohne", "non pas sans", "sin", "senza",
        "nao sem", "niet geen zonder",
    ]),
    (Word::Enabled, [
        "enabled enable active include included use selected", "aktiv aktiviert verwenden",
        "actif activee inclure inclus", "activo activa activado habilitado incluir incluido",
        "attivo attiva abilitato includi incluso", "ativo ativa ativado", "actief ingeschakeld meenemen",
    ]),
    (Word::Disabled, [
        "disabled disable inactive exclude excluded skip ignore ignored omit",
        "inaktiv deaktiviert ignorieren", "inactif desactive exclure exclu ignorer",
        "inactivo desactivado excluir ignorar omitir", "disattivato escludi escluso ignora",
        "inativo desativado", "inactief uitgeschakeld negeren overslaan",
    ]),
    (Word::Unit, ["unit uom", "einheit", "unite", "unidad", "unita um", "unidade", "eenheid"]),
    (Word::Type, ["type kind category", "typ art", "", "tipo", "", "", "soort"]),
    (Word::Raw, [
        "raw cut cutting rough blank gross saw sawn oversize", "roh zuschnitt schnitt brutto",
        "debit brut brute brutes coupe decoupe", "bruto bruta corte", "grezzo grezza taglio lordo lorda",
        "bruto", "ruw ruwe zaag",
    ]),
    (Word::Finished, [
        "finished final finish net trim trimmed", "fertig netto end", "fini finie finies finale capable nette",
        "acabado acabada neto neta terminado", "finito finita netta", "liquido liquida",
        "afgewerkt afgewerkte eind",
    ]),
    (Word::Total, [
        "total totals subtotal sum overall", "gesamt summe zwischensumme insgesamt",
        "totale totaux somme", "suma totales", "totali subtotale somma", "soma totais",
        "totaal subtotaal",
    ]),
    (Word::Per, ["per each", "pro je", "par", "por", "", "", ""]),
    (Word::Stock, [
        "stock stocks sheet sheets bin bins inventory available hand offcuts remnants",
        "lager bestand vorrat rohplatte rohplatten reste", "chutes disponible disponibles",
        "existencias inventario almacen", "magazzino scorte giacenza lastre", "estoque chapas",
        "voorraad",
    ]),
    (Word::Panel, [
        "panel panels board boards plate plates", "platte platten", "panneau panneaux plaque plaques",
        "tablero tableros paneles", "pannello pannelli lastra", "painel paineis chapa placa placas",
        "plaat platen paneel panelen",
    ]),
    (Word::List, [
        "cutlist bom", "stuckliste teileliste zuschnitte", "nomenclature", "despiece",
        "distinta", "", "zaaglijst stuklijst",
    ]),
    (Word::Kerf, [
        "kerf blade cutwidth", "sageblatt schnittfuge", "lame", "sierra", "lama",
        "serra", "zaagsnede zaagblad",
    ]),
    (Word::Position, ["x y z rotated", "", "", "", "", "", ""]),
    (Word::Other, [
        "edge edges edging edgeband band banding price cost value profit rate area volume weight hole holes groove grooving margin offset allowance tolerance waste tag tags url note notes customer client project job supplier vendor",
        "kante kanten umleimer preis kosten wert flache gewicht bohrung nut zugabe kunde projekt",
        "chant chants prix cout valeur surface poids trou rainure surcote projet",
        "canto cantos precio coste costo valor importe superficie peso cliente proyecto",
        "bordo bordi bordatura prezzo valore fori scanalatura progetto",
        "borda bordas fita orla preco custo projeto",
        "kant kantenband prijs waarde oppervlakte klant",
    ]),
    (Word::Filler, [
        "of the for to be in is has can may file grand sub order ordered make direction dir side list optimization optimisation matters follow",
        "der des im zu darf richtung liste", "de du la le a sens peut sous",
        "del el en se para puede sentido direccion lista", "di della puo verso direzione",
        "do da em pode direcao", "van mag richting lijst",
    ]),
];

/// Words for a thickness in further languages. A list in one of those needs `--columns`, and these
/// keep its third column from being taken for a count.
const OTHER_THICKNESSES: &str =
    "paksuus tjocklek tykkelse grubosc tloustka hrubka vastagsag grosime debljina толщина";

/// The cells that say yes, and those that say no.
const YES: &str =
    "true yes y 1 x on ✓ ✔ ☑ ✅ wahr ja j vrai oui o verdadero si s vero sim verdadeiro waar";
const NO: &str = "false no n 0 off none ✗ ✘ ☐ ❌ falsch nein faux non falso nao nee onwaar";
/// The cells that say that an item may lie either way, whatever the column's title.
const EITHER_WAY: &str = "any free either both none nograin n/a na egal frei beliebig keine ohne \
    libre aucun aucune sans indifferent ninguna ninguno sinveta libero libera nessuna nessuno \
    livre nenhum nenhuma semveio vrij geen";

/// What a spelling means.
#[derive(Clone, Copy)]
pub struct Meaning {
    pub word: Word,
    /// The first language that has the spelling.
    pub language: Language,
    /// Whether the spelling has other meanings too.
    pub is_doubtful: bool,
}

/// Looks up one word, which [`fold`] has been applied to.
pub fn meaning(spelling: &str) -> Option<Meaning> {
    static INDEX: LazyLock<FxHashMap<&str, Meaning>> = LazyLock::new(|| {
        let mut index = FxHashMap::default();
        let rows = WORDS.iter().flat_map(|&(word, row)| {
            LANGUAGES.into_iter().zip(row).map(move |(language, all)| (word, language, all))
        });
        let others = (Word::Thickness, Language::English, OTHER_THICKNESSES);
        for (word, language, all) in rows.chain([others]) {
            for spelling in all.split_ascii_whitespace() {
                let meaning = Meaning { word, language, is_doubtful: spelling.ends_with('?') };
                index.entry(spelling.trim_end_matches('?')).or_insert(meaning);
            }
        }
        index
    });
    INDEX.get(spelling).copied()
}

/// Puts text in lower case, without accents and without variant forms such as full-width letters.
pub fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let is_mark = |c: &char| matches!(c, '\u{300}'..='\u{36f}' | '\u{fe0f}');
    String::from_iter(text.nfkd().filter(|c| !is_mark(c))).to_lowercase().replace('ß', "ss")
}

/// The form in which two cells are compared: folded, with no spaces and no full stop at the end.
pub fn key(text: &str) -> String {
    let mut key = fold(text.trim_end_matches(['.', ' ']));
    key.retain(|c| !c.is_whitespace());
    key
}

/// Reads a cell that says yes or no.
pub fn flag(cell: &str) -> Option<bool> {
    static INDEX: LazyLock<FxHashMap<&str, bool>> = LazyLock::new(|| {
        let saying =
            |words: &'static str, is| words.split_ascii_whitespace().map(move |word| (word, is));
        saying(YES, true).chain(saying(NO, false)).collect()
    });
    INDEX.get(cell).copied().or_else(|| {
        let key = key(cell);
        INDEX.get(key.strip_suffix(".0").unwrap_or(&key)).copied()
    })
}

/// Whether the cell says that an item may lie either way.
pub fn says_either_way(cell: &str) -> bool {
    let key = key(cell);
    EITHER_WAY.split_ascii_whitespace().any(|word| word == key)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_is_folded_and_has_one_meaning() {
        for &(word, row) in WORDS {
            for spelling in row.iter().flat_map(|all| all.split_ascii_whitespace()) {
                let spelling = spelling.trim_end_matches('?');
                assert_eq!(fold(spelling), spelling);
                assert_eq!(meaning(spelling).unwrap().word, word, "{spelling}");
            }
        }
    }
}
