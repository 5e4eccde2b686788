package org.heschl.anatomy;

import java.util.HashMap;
import java.util.Map;

/** The numbers by which recon-all's volumes of aparc and aparc.a2009s name their labels. */
public final class FreeSurferLabels {
  /** From 1000 on the left, and from 2000 on the right. */
  private static final String APARC =
      """
      unknown bankssts caudalanteriorcingulate caudalmiddlefrontal corpuscallosum cuneus
      entorhinal fusiform inferiorparietal inferiortemporal isthmuscingulate lateraloccipital
      lateralorbitofrontal lingual medialorbitofrontal middletemporal parahippocampal paracentral
      parsopercularis parsorbitalis parstriangularis pericalcarine postcentral posteriorcingulate
      precentral precuneus rostralanteriorcingulate rostralmiddlefrontal superiorfrontal
      superiorparietal superiortemporal supramarginal frontalpole temporalpole transversetemporal
      insula""";

  /** From 11100 and from 12100. */
  private static final String A2009S =
      """
      Unknown G_and_S_frontomargin G_and_S_occipital_inf G_and_S_paracentral G_and_S_subcentral
      G_and_S_transv_frontopol G_and_S_cingul-Ant G_and_S_cingul-Mid-Ant G_and_S_cingul-Mid-Post
      G_cingul-Post-dorsal G_cingul-Post-ventral G_cuneus G_front_inf-Opercular
      G_front_inf-Orbital G_front_inf-Triangul G_front_middle G_front_sup G_Ins_lg_and_S_cent_ins
      G_insular_short G_occipital_middle G_occipital_sup G_oc-temp_lat-fusifor
      G_oc-temp_med-Lingual G_oc-temp_med-Parahip G_orbital G_pariet_inf-Angular
      G_pariet_inf-Supramar G_parietal_sup G_postcentral G_precentral G_precuneus G_rectus
      G_subcallosal G_temp_sup-G_T_transv G_temp_sup-Lateral G_temp_sup-Plan_polar
      G_temp_sup-Plan_tempo G_temporal_inf G_temporal_middle Lat_Fis-ant-Horizont
      Lat_Fis-ant-Vertical Lat_Fis-post Medial_wall Pole_occipital Pole_temporal S_calcarine
      S_central S_cingul-Marginalis S_circular_insula_ant S_circular_insula_inf
      S_circular_insula_sup S_collat_transv_ant S_collat_transv_post S_front_inf S_front_middle
      S_front_sup S_interm_prim-Jensen S_intrapariet_and_P_trans S_oc_middle_and_Lunatus
      S_oc_sup_and_transversal S_occipital_ant S_oc-temp_lat S_oc-temp_med_and_Lingual
      S_orbital_lateral S_orbital_med-olfact S_orbital-H_Shaped S_parieto_occipital S_pericallosal
      S_postcentral S_precentral-inf-part S_precentral-sup-part S_suborbital S_subparietal
      S_temporal_inf S_temporal_sup S_temporal_transverse""";

  /** Those of the segmentation that have a left and a right number, and those that have one. */
  private static final String OTHERS =
      """
      2/41=Cerebral-White-Matter 3/42=Cerebral-Cortex 4/43=Lateral-Ventricle 5/44=Inf-Lat-Vent
      7/46=Cerebellum-White-Matter 8/47=Cerebellum-Cortex 10/49=Thalamus-Proper 11/50=Caudate
      12/51=Putamen 13/52=Pallidum 17/53=Hippocampus 18/54=Amygdala 25/57=Lesion
      26/58=Accumbens-area 28/60=VentralDC 30/62=vessel 31/63=choroid-plexus
      78/79=WM-hypointensities 14=3rd-Ventricle 15=4th-Ventricle 16=Brain-Stem 24=CSF
      72=5th-Ventricle 77=WM-hypointensities 80=non-WM-hypointensities 85=Optic-Chiasm
      251=CC_Posterior 252=CC_Mid_Posterior 253=CC_Central 254=CC_Mid_Anterior 255=CC_Anterior""";

  private FreeSurferLabels() {}

  /** Every name by its number. */
  public static Map<Integer, String> names() {
    Map<Integer, String> names = new HashMap<>();
    addCortex(APARC, "ctx-%sh-", 1000, names);
    addCortex(A2009S, "ctx_%sh_", 11100, names);
    for (String entry : OTHERS.split("\\s+", -1)) {
      String[] parts = entry.split("[/=]", -1);
      if (parts.length == 2) {
        names.put(Integer.valueOf(parts[0]), parts[1]);
      } else {
        names.put(Integer.valueOf(parts[0]), "Left-" + parts[2]);
        names.put(Integer.valueOf(parts[1]), "Right-" + parts[2]);
      }
    }
    return names;
  }

  private static void addCortex(String list, String prefix, int first, Map<Integer, String> names) {
    String[] regions = list.split("\\s+", -1);
    for (int i = 0; i < regions.length; i++) {
      names.put(first + i, prefix.formatted("l") + regions[i]);
      names.put(first + 1000 + i, prefix.formatted("r") + regions[i]);
    }
  }
}
