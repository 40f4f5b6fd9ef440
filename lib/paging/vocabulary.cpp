#include "vocabulary.hpp"

#include <refrain/core/ascii.hpp>
#include <refrain/core/hash.hpp>

#include <array>
#include <utility>

namespace refrain::paging {
namespace {

constexpr auto vocabulary = std::to_array<std::pair<Word, std::string_view>>({
    {Word::next,
     "next "                                                                             // English
     "weiter nächste nächster nächsten naechste "                                        // German
     "suivant suivante suivants suivantes "                                              // French
     "siguiente siguientes próximo próxima próximos próximas proximo proxima seguinte "  // Spanish, Portuguese
     "següent "                                                                          // and Catalan
     "successivo successiva successivi seguente avanti prossimo prossima "               // Italian
     "volgende nästa neste næste seuraava seuraavat "                                    // Dutch, Nordic
     "następna następny następne dalej další ďalšia ďalej následující "                  // Polish, Czech, Slovak
     "sljedeća sledeća naslednja naprej következő următoarea următor înainte "           // Central Europe
     "kitas nākamā järgmine sonraki ileri επόμενη επόμενο "                              // Baltic, Turkish, Greek
     "следующая следующий следующие след далее дальше вперед вперёд "                    // Russian
     "наступна наступний далі следваща напред "                                          // Ukrainian, Bulgarian
     "التالي التالى التالية بعدی بعد הבא अगला ถัดไป ต่อไป "                 // Arabic script, Hebrew, Hindi, Thai
     "berikutnya selanjutnya seterusnya tiếp 次 次へ 次の つぎへ 다음"},  // East and South-East Asia
    {Word::next_page,
     "nextpage 下一页 下一頁 下页 下頁 后页 後頁 后一页 次のページ 次のページへ 次ページ 次ページへ 다음페이지 หน้าถัดไป "
     "หน้าต่อไป"},
    {Word::onward, "older forward vor vorwärts ältere anciens antiguas antigas oudere äldre starsze sau"},
    {Word::more, "more mehr weitere plus más mais altri meer więcej ещё еще 更多 加载更多 もっと見る 더보기"},
    {Word::backward,
     "previous prev back newer first last end zurück vorherige erste letzte ende précédent précédente dernier dernière "
     "fin anterior última último precedente ultima ultimo vorige laatste poprzednia ostatnia назад предыдущая "
     "последняя "
     "上一页 上一頁 尾页 末页 前へ 最後 最後へ 이전 마지막 "
     "下一篇 下一章 次の記事 次の記事へ 다음글"},  // The next article or chapter.
    {Word::page,
     "page pg seite página pagina pàgina sida side sivu strona strana stránka stran oldal sayfa σελίδα страница "
     "сторінка "
     "الصفحة صفحه עמוד הדף पृष्ठ halaman trang 第 页 頁 ページ 페이지"},
    {Word::items,
     "results items entries posts articles products records matches listings stories comments topics threads jobs hits "
     "reviews questions ergebnisse treffer einträge beiträge résultats resultados entradas risultati articoli "
     "resultaten "
     "berichten inlägg wyniki wpisy результаты записи 件 件へ 件を表示"},
    {Word::period,
     "minutes hours days weeks months years stunden tage wochen monate heures jours mois horas días dias meses"},
    {Word::filler,
     "go goto to the of on set click here for show see view load button zur zu gehe von laden anzeigen aller à la de "
     "voir "
     "afficher ir a para ver cargar vai alla di naar till на theo kế"},
});

/// A hash table with open addressing: a word of nearly every link is looked up, and few are found.
class Dictionary {
 public:
  Dictionary() {
    for (const auto& entry : vocabulary) {
      ascii::for_each_word(entry.second, [&](std::string_view word) { slots_[slot_of(word)] = {word, entry.first}; });
    }
  }

  [[nodiscard]] Word find(std::string_view word) const { return slots_[slot_of(word)].second; }

 private:
  [[nodiscard]] std::size_t slot_of(std::string_view word) const {
    std::size_t slot = hash_bytes(word) % slots_.size();
    while (!slots_[slot].first.empty() && slots_[slot].first != word) slot = (slot + 1) % slots_.size();
    return slot;
  }

  std::array<std::pair<std::string_view, Word>, 1024> slots_{};
};

}  // namespace

Word look_up(std::string_view word) {
  static const Dictionary dictionary;
  return dictionary.find(word);
}

}  // namespace refrain::paging
