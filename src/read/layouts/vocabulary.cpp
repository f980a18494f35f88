#include "read/layouts/vocabulary.hpp"

#include <unicode/normalizer2.h>
#include <unicode/uchar.h>

#include <algorithm>
#include <set>

#include "read/text/text.hpp"

namespace finals::layouts {
namespace {

/// The words for one thing. One that starts with * may be part of a longer word or run over several.
class Concept {
 public:
  explicit Concept(std::string_view list) {
    for (const std::string& entry : splitAtAny(list, " ")) {
      std::string word;
      for (const std::string& part : plainWords(entry)) word += part;
      (entry.starts_with('*') ? parts_ : words_).insert(word);
    }
  }

  bool in(const std::vector<std::string>& words) const {
    std::string joined;
    for (const std::string& word : words) {
      if (words_.contains(word)) return true;
      joined += word;
    }
    return words_.contains(joined) || std::any_of(parts_.begin(), parts_.end(), [&](const std::string& part) {
             return joined.find(part) != std::string::npos;
           });
  }

 private:
  std::set<std::string> words_;
  std::set<std::string> parts_;
};

struct Vocabulary {
  Concept studentId{
      "roll *rollno *rollnum admn adm *admissionn *matrikel matric *matricno *matriculation *matrícul "
      "matricola "
      "matr mtknr *regno *regdno *registerno *registernum *registrationn *enrollmentn *enrolmentn *enrollno "
      "*indexn *hallticket htno usn prn pidm emplid spriden netid uin puid sid cwid *bannerid *personid "
      "*campusid *universityid *userid username *anonymousid *randomizedid mssv masv nim npm nrp nisn dni "
      "rut "
      "legajo carnet *indeksu *albumu neptun *okulno *الجامعي *القيد *学号 *學號 *学籍番号 *학번 *зачет"};
  Concept student{
      "*student *studier *studen stu stud std *candidat *learner *pupil *examinee *participant *attendee "
      "*teilnehm *prüfling *schüler *öğrenci ogr *sinhviên sv *họcviên *étudiant *élève *alumn *aluno "
      "*estudiant "
      "*estudante *discente *mahasiswa *pelajar *opiskelija *hallgató *طالب *طلاب *دانشجو *סטודנט *студент "
      "*φοιτητ *学生 *學生 *학생 *นักศึกษา *छात्र"};
  Concept cohort{
      "*batch *programm program programs programa *cohort *kohorte *studiengang group groups gruppe groupe "
      "*curricul *filière carrera major degree branch stream *групп *班级"};
  Concept course{
      "*course crse crs *subject subj sub *modul mod exam exams *examen *examination *examcode *examid paper "
      "papers unit units *elective *catalog *kurs *prüfung *klausur fach fächer *veranstaltung lv ders dersi "
      "dersin dersler dersleri *derskod *dersad *sınav *họcphần hp mahp mh mamh môn *mônhọc cours *matière "
      "ue "
      "*épreuve *asignatura *curso *materia *disciplin *insegnament corso corsi esame esami vak vakken "
      "*vakcode "
      "*przedmiot *předmět *tárgy *kuliah mk matkul *مقرر *مادة *مواد *مساق *درس *קורס *дисциплин *предмет "
      "*курс "
      "*μάθημα *课程 *課程 *科目 *课号 *과목 *วิชา *विषय"};
  Concept code{
      "*code *kod kód *código cod *codice *kürzel *clave sigla sigle mã mahp mamh *رمز *كود *کد *код "
      "*шифр *代码 *代碼 *コード *코드 *รหัส"};
  Concept number{
      "id ids no nos nr num nbr numb *number *nummer *numer *numara *identif key ref uid số *رقم "
      "*شماره *номер *号 *號 *번호"};
  Concept name{
      "*name *title *titel *titre *título *descr *bezeichnung ad adı *soyad *dersad tên nom *prénom "
      "*nombre *apellido nome *cognome naam nama *nazw *اسم *نام *назван *наименован *имя фио *名 *명"};
  Concept section{
      "*section *sección sec sect crn crns *referencen *classn class classes seq nrc *şube nhóm lớp "
      "grupo turma kelas *شعبة"};
  Concept department{"*department dept dep *prefix rubric *bölüm *fachbereich *departament *département"};
  Concept instructor{
      "*instructor *teacher *lecturer *professor prof *profesor *professeur *examiner *facultyname *dozent "
      "*prüfer *lehrende *lehrkraft *lehrer *öğretimüye *öğretimeleman *öğretimgörev *eğitmen *giảngviên "
      "*enseignant "
      "*docent *dosen *مدرس *استاذ *محاضر *преподавател *教师 *教員 *교수"};
  Concept email{"*email mail *eposta *correo *courriel"};
  Concept status{
      "*status active aktiv rsts *durum *trạngthái *tìnhtrạng estado statut stato *situação *الحالة *статус "
      "*状态"};
  Concept term{
      "term *semest sem strm *trimest quarter session *dönem *yarıyıl *họckỳ *período *period *الفصل "
      "*семестр *学期"};
  Concept season{
      "fall autumn spring summer winter wise sose ws ss güz bahar automne printemps otoño primavera"};
  Concept count{
      "count *clash *conflict *overlap shared common both *total size *numberof *noof *headcount "
      "*anzahl *sayısı *sốlượng *cantidad *عدد *количество *人数 weight strength"};
  Concept serial{"sno slno srno serial stt *sırano sıra lfd *lfdnr row index *序号"};
  Concept other{
      "date dates dt *datum tarih tarihi ngày fecha time day days slot room rooms *raum hall venue *building "
      "*campus "
      "location seat *credit cr ects *kredi akts *tínchỉ hours *minutes *duration grade grades gpa cgpa mark "
      "marks score note notes *remark *comment year *jahr yıl sınıf level *gender sex *geschlecht *cinsiyet "
      "age "
      "dob *birth *phone *telefon *mobile tel *address zip *postcode *postal city *country *nationality fee "
      "fees "
      "paid type mode *attempt *reason *faculty *fakült school college *capacity *advisor *adviser flag "
      "*repeat"};
  /// Of courses whose exams are not to be sat.
  Concept past{"dropped *withdrawn *waitlist *cancelled *completed passed *prereq *exempt"};
  Concept leavers{"*drop *withdr *waitl *waiting *cancel *delet *remov *inactive old *backup *draft copy"};
};

const Vocabulary& vocabulary() {
  static const Vocabulary words;
  return words;
}

}  // namespace

std::vector<std::string> plainWords(std::string_view text) {
  constexpr std::size_t kLongest = 200;
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* decomposer = icu::Normalizer2::getNFKDInstance(status);
  if (decomposer == nullptr) throw std::runtime_error("the Unicode tables are missing");
  const icu::UnicodeString letters =
      decomposer->normalize(icu::UnicodeString::fromUTF8(std::string(text.substr(0, kLongest))), status);
  std::vector<std::string> words;
  UChar32 before = ' ';
  for (int at = 0; at < letters.length(); at = letters.moveIndex32(at, 1)) {
    const UChar32 letter = letters.char32At(at);
    if ((U_GET_GC_MASK(letter) & U_GC_M_MASK) != 0) continue;
    if (u_isalnum(letter) != 0) {
      const bool capital = u_islower(before) != 0 && u_isupper(letter) != 0;
      if (u_isalnum(before) == 0 || capital || u_isdigit(before) != u_isdigit(letter)) words.emplace_back();
      const UChar32 lower = u_tolower(letter);
      icu::UnicodeString(lower == U'ı'   ? UChar32{'i'}
                         : lower == U'đ' ? UChar32{'d'}
                                         : lower)
          .toUTF8String(words.back());
    }
    before = letter;
  }
  return words;
}

Role roleOf(std::string_view heading) {
  constexpr std::size_t kMostWords = 8;
  if (heading == "#") return Role::serial;
  const std::vector<std::string> words = plainWords(heading);
  // A pivot table heads its first column so, whatever it holds.
  if (words.empty() || words.size() > kMostWords || heading == "Row Labels") return Role::unknown;
  const Vocabulary& known = vocabulary();
  const bool code = known.code.in(words);
  const bool number = known.number.in(words);
  const bool name = known.name.in(words);
  const bool course = known.course.in(words);
  if (known.instructor.in(words)) return Role::instructor;
  if (known.status.in(words)) return Role::status;
  if (known.email.in(words)) return Role::email;
  if (known.studentId.in(words)) return Role::studentId;
  if (known.count.in(words)) return Role::count;
  if (known.other.in(words) || (course && known.past.in(words))) return Role::other;
  if (known.term.in(words) && !course) return Role::term;
  if (known.department.in(words)) return Role::department;
  if (known.section.in(words)) return Role::section;
  if (known.cohort.in(words)) return course ? Role::other : Role::cohort;
  if (course) return code || number ? Role::courseCode : name ? Role::title : Role::course;
  if (known.student.in(words)) return code || number ? Role::studentId : name ? Role::name : Role::student;
  if (known.serial.in(words)) return Role::serial;
  return code ? Role::anyCode : name ? Role::name : number ? Role::anyId : Role::unknown;
}

bool mentionsTerm(std::string_view text) {
  const std::vector<std::string> words = plainWords(text);
  return vocabulary().season.in(words) || vocabulary().term.in(words);
}

bool mentionsLeavers(std::string_view text) { return vocabulary().leavers.in(plainWords(text)); }

}  // namespace finals::layouts
